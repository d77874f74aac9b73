// SPDX-License-Identifier: MIT

#include "tm163x/base/calendar/week.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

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

} // namespace

std::string short_day_name(std::size_t day_of_week)
{
	return std::string(day_names.at(day_of_week).substr(0, 3));
}

std::string describe_days(day_set days)
{
	std::vector<std::string> parts;

	for (std::size_t first = 0; first < days_in_a_week; first++) {
		if (!days[first])
			continue;

		std::size_t last = first;

		while (last + 1 < days_in_a_week && days[last + 1])
			last++;
		if (last - first >= 2) {
			parts.push_back(short_day_name(first) + ".." + short_day_name(last));
			first = last;
		} else {
			parts.push_back(short_day_name(first));
		}
	}
	return join(parts, ",");
}

std::string describe_time_of_day(std::chrono::minutes time_of_day)
{
	return fmt::format("{:02}:{:02}", time_of_day / 1h, time_of_day % 1h / 1min);
}

std::size_t day_of_week(std::chrono::days date)
{
	return std::chrono::weekday(std::chrono::sys_days(date)).iso_encoding() - 1;
}

wall_instant when_clock_reads_or_jumps(const time_zones &zones, wall_instant now,
				       std::chrono::minutes local_time)
{
	std::chrono::sys_seconds early = std::chrono::floor<std::chrono::seconds>(now);
	const std::chrono::seconds offset_now = zones.utc_offset(early);
	std::chrono::sys_seconds late(local_time - offset_now);

	if (zones.utc_offset(late) == offset_now)
		return late;

	// The C library cannot say when the clock jumps, so the span is halved until it is found.
	while (late - early > 1s) {
		const std::chrono::sys_seconds middle = early + (late - early) / 2;

		if (zones.utc_offset(middle) == offset_now)
			early = middle;
		else
			late = middle;
	}
	return late;
}

bool time_window::contains(wall_instant time) const
{
	const std::chrono::minutes now = system_zones.local_minute(time);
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
		time = when_clock_reads_or_jumps(
			system_zones, time,
			next_start_or_end(*this, system_zones.local_minute(time)));
	return time;
}

wall_instant time_window::next_start(wall_instant time) const
{
	for (;;) {
		const std::chrono::minutes now = system_zones.local_minute(time);
		const auto date = std::chrono::floor<std::chrono::days>(now - start + 24h);

		time = when_clock_reads_or_jumps(system_zones, time, date + start);
		if (days[day_of_week(date)] && system_zones.local_minute(time) >= date + start)
			return time;
	}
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
