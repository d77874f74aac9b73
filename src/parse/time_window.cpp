// SPDX-License-Identifier: MIT

#include "tm163x/parse/time_window.hpp"

#include <algorithm>
#include <cctype>

#include "tm163x/base/strings.hpp"
#include "tm163x/parse/days_and_times.hpp"

namespace tm163x {
namespace {

bool lasts_whole_days(const time_window &window)
{
	return window.start == 0h && window.end == 24h;
}

/// The next reading of the local clock, after @p local_time, at which @p window starts or ends on
/// any day.
std::chrono::minutes next_start_or_end(const time_window &window, std::chrono::minutes local_time)
{
	const auto today = std::chrono::floor<std::chrono::days>(local_time);
	std::chrono::minutes next_start = today + window.start;
	std::chrono::minutes next_end = today + window.end % 24h;

	if (next_start <= local_time)
		next_start += 24h;
	if (next_end <= local_time)
		next_end += 24h;
	return std::min(next_start, next_end);
}

std::chrono::minutes parse_start_or_end(std::string_view text)
{
	if (const auto time = to_time_of_day(text))
		return *time;
	throw bad_value(text, R"(a time of day; write one such as "06:30" or "9pm", and put any )"
			      R"(days first, as in "Mon..Fri 07:00-09:00")");
}

bool has_am_or_pm(std::string_view time)
{
	return time.find_first_of("mM") != time.npos;
}

/// Whether @p time could be in the morning or in the afternoon, beside an @p other that says which.
bool lacks_am_or_pm(std::string_view time, std::string_view other)
{
	const auto hour = to_number<unsigned>(time.substr(0, time.find_first_of(":.")));

	return has_am_or_pm(other) && !has_am_or_pm(time) && !time.starts_with('0') && hour &&
	       *hour <= 12;
}

/// Sets the start and the end of @p window from a text such as "07:00-09:00".
void parse_time_range(std::string_view text, time_window &window)
{
	const std::string_view separator = text.find('-') != text.npos ? "-" : "..";
	const std::size_t separator_at = text.find(separator);
	std::string_view start;
	std::string_view end;

	if (separator_at != text.npos) {
		start = trim(text.substr(0, separator_at));
		end = trim(text.substr(separator_at + separator.size()));
	}
	if (start.empty() || end.empty())
		throw bad_value(
			text, R"(a range of times; give a start and an end, as in "07:00-09:00")");
	if (end.find_first_of(",-") != end.npos ||
	    std::isalpha(static_cast<unsigned char>(end.front())))
		throw bad_value(
			text,
			R"(one range within 24 hours, such as "22:00-06:00"; put any days first, )"
			"and for more ranges, add a page for each");
	if (lacks_am_or_pm(start, end) || lacks_am_or_pm(end, start))
		throw bad_value(text,
				R"(clear; give am or pm for both ends, as in "6:30pm-6:35pm")");

	window.start = parse_start_or_end(start);
	window.end = end == "24:00" ? 24h : parse_start_or_end(end);
	if (window.end == window.start)
		throw bad_value(text,
				"a range of times, as it ends when it starts; give a later end, "
				R"(or for whole days only the days, as in "Sat,Sun")");
	if (window.end < window.start)
		window.end += 24h;
}

} // namespace

bool time_window::contains(wall_instant time) const
{
	const std::chrono::minutes now = local_minute(time);
	const auto today = std::chrono::floor<std::chrono::days>(now);
	const auto yesterday = today - std::chrono::days(1);

	for (const auto date : { yesterday, today })
		if (days[day_of_week(date)] && now >= date + start && now < date + end)
			return true;
	return false;
}

wall_instant time_window::next_change(wall_instant time) const
{
	if (days == every_day && end - start >= 24h)
		return wall_instant::max();

	const bool is_open = contains(time);

	while (contains(time) == is_open)
		time = when_clock_reads_or_jumps(time,
						 next_start_or_end(*this, local_minute(time)));
	return time;
}

time_window parse_time_window(std::string_view text)
{
	const auto [days, times] = split_days_and_times(text);
	time_window window;

	if (days.empty() && times.empty())
		throw bad_value(text,
				R"(a time to show; write one such as "07:00-09:00" or "Sat,Sun")");
	window.days = parse_days(days);
	if (!times.empty())
		parse_time_range(times, window);
	return window;
}

std::string describe(const time_window &window)
{
	if (lasts_whole_days(window))
		return describe_days(window.days);

	std::string times =
		describe_time_of_day(window.start) + '-' + describe_time_of_day(window.end % 24h);

	if (window.days == every_day)
		return times;
	return describe_days(window.days) + ' ' + times;
}

} // namespace tm163x
