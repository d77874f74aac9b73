// SPDX-License-Identifier: MIT

#include "model/display/time_text.hpp"

#include <ctime>

#include "tm163x/base/calendar/zone.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/layout.hpp"

namespace tm163x {
namespace {

std::string format_time(const std::string &pattern, const std::tm &time)
{
	std::array<char, 256> text{};

	// The pattern is the `format` option, whose whole purpose this is; shown text never is.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	return { text.data(), std::strftime(text.data(), text.size(), pattern.c_str(), &time) };
#pragma GCC diagnostic pop
}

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
std::size_t padding_left_out(const std::string &pattern, const std::tm &time)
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

	const std::size_t short_length = format_time(start, time).size();
	const std::size_t full_length = format_time(padded, time).size();

	return full_length > short_length ? full_length - short_length : 0;
}

} // namespace

std::optional<clock_reading> read_clock(wall_instant time, const clock_format &format,
					const region &area)
{
	const auto second = std::chrono::floor<std::chrono::seconds>(time);
	const std::time_t stamp = std::chrono::system_clock::to_time_t(second);
	const std::string pattern = format.pattern.empty() ? default_pattern(area) : format.pattern;
	const zone_scope scope(format.zone);
	std::tm local{};

	localtime_r(&stamp, &local);

	const std::string text = format_time(pattern, local);
	const std::chrono::seconds rest_of_minute(std::max(60 - local.tm_sec, 1));

	if (text.empty())
		return std::nullopt;

	const std::size_t padding = padding_left_out(pattern, local);

	// If another second gives another text, the pattern shows seconds. So it need not be
	// parsed.
	local.tm_sec = local.tm_sec == 0 ? 1 : local.tm_sec - 1;

	const bool shows_seconds = format_time(pattern, local) != text;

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
