// SPDX-License-Identifier: MIT

#include "model/display/time_text.hpp"

#include <functional>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/layout.hpp"

namespace tm163x {
namespace {

/// What a pattern gives at one time.
using time_formatter = std::function<std::string(const std::string &pattern)>;

std::string default_pattern(const region &area)
{
	if (fits("00:00:00", area))
		return "%H:%M:%S";
	// On four digits with no colon and no dots, the time fits only without its colon.
	if (!fits("00:00", area) && area.width >= 4)
		return "%H%M";
	return "%H:%M";
}

/// How many blanks %-H and its like have left out before the first colon or point.
std::size_t padding_left_out(const std::string &pattern, const time_formatter &format_time)
{
	const std::size_t first_mark = pattern.find_first_of(":.,");

	if (first_mark == pattern.npos)
		return 0;

	const std::string start = pattern.substr(0, first_mark);
	std::string padded = start;

	// %_H is %H with a blank for its leading zero. Each step is past a whole %x, or past %%.
	for (auto at = padded.find('%'); at != padded.npos; at = padded.find('%', at + 2))
		if (padded[at + 1] == '-')
			padded[at + 1] = '_';
	if (padded == start)
		return 0;

	const std::size_t short_length = format_time(start).size();
	const std::size_t full_length = format_time(padded).size();

	return full_length > short_length ? full_length - short_length : 0;
}

} // namespace

std::optional<clock_reading> read_clock(wall_instant time, const clock_format &format,
					const time_zones &zones, const region &area)
{
	const auto second = std::chrono::floor<std::chrono::seconds>(time);
	const std::string pattern = format.pattern.empty() ? default_pattern(area) : format.pattern;
	const auto format_now = [&](const std::string &wanted) {
		return zones.format(format.zone, wanted, time);
	};
	const std::string text = format_now(pattern);

	if (text.empty())
		return std::nullopt;

	const int second_of_minute = to_number<int>(format_now("%S")).value_or(0);
	const std::chrono::seconds rest_of_minute(std::max(60 - second_of_minute, 1));
	const std::size_t padding = padding_left_out(pattern, format_now);
	// If another second of this minute gives another text, the pattern shows seconds. So it
	// need not be parsed.
	const wall_instant other_second = second_of_minute == 0 ? time + 1s : time - 1s;
	const bool shows_seconds = zones.format(format.zone, pattern, other_second) != text;

	return clock_reading{ text, second + (shows_seconds ? 1s : rest_of_minute) - time,
			      padding };
}

std::string format_duration(std::uint64_t seconds, const region &area)
{
	const auto hours = seconds / 3600;
	const auto minutes = seconds / 60;
	const auto second = seconds % 60;
	std::vector<std::string> forms;

	if (hours)
		forms.push_back(fmt::format("{}:{:02}:{:02}", hours, minutes % 60, second));
	if (minutes < 100) {
		forms.push_back(fmt::format("{:02}:{:02}", minutes, second));
		forms.push_back(fmt::format("{:02}{:02}", minutes, second));
		forms.push_back(fmt::format("{}:{:02}", minutes, second));
	}
	if (hours)
		forms.push_back(fmt::format("{}h{:02}", hours, minutes % 60));
	if (seconds < 100)
		forms.push_back(std::to_string(seconds));
	if (minutes && minutes < 100)
		forms.push_back(fmt::format("{}m", minutes));
	if (hours)
		forms.push_back(fmt::format("{}h", hours));
	if (hours >= 24)
		forms.push_back(fmt::format("{}d", hours / 24));

	for (const auto &form : forms)
		if (fits(form, area))
			return form;
	return std::string(area.width, '-');
}

std::optional<std::string> format_duration(std::uint64_t ticks, unsigned decimals,
					   const region &area)
{
	const unsigned ticks_per_second = decimals == 1 ? 10 : 100;
	const auto seconds = ticks / ticks_per_second;
	const auto hours = seconds / 3600;
	const auto minutes = seconds / 60;
	const std::string fraction = fmt::format(".{:0{}}", ticks % ticks_per_second, decimals);
	std::vector<std::string> forms;

	if (hours)
		forms.push_back(fmt::format("{}:{:02}:{:02}", hours, minutes % 60, seconds % 60));
	if (minutes < 100)
		forms.push_back(fmt::format("{:02}:{:02}", minutes, seconds % 60));
	if (minutes && minutes < 10)
		forms.push_back(fmt::format("{}:{:02}", minutes, seconds % 60));
	if (!minutes)
		forms.push_back(std::to_string(seconds));

	for (const auto &form : forms)
		if (fits(form + fraction, area))
			return form + fraction;
	return std::nullopt;
}

} // namespace tm163x
