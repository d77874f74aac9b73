// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Days of the week, the local clock, and the parts of a week that a page's `when` names.

#include <array>
#include <bitset>
#include <string>
#include <string_view>

#include "tm163x/base/calendar/time_zones.hpp"

namespace tm163x {

inline constexpr std::size_t days_in_a_week = 7;

inline constexpr std::array<std::string_view, days_in_a_week> day_names{
	"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
};

/// Bit 0 is Monday, and bit 6 is Sunday.
using day_set = std::bitset<days_in_a_week>;

inline constexpr day_set every_day{ 0x7f };

/// Such as "Mon" for day 0.
std::string short_day_name(std::size_t day_of_week);
/// Such as "Mon..Fri" or "Sat,Sun".
std::string describe_days(day_set days);
/// Such as "06:30".
std::string describe_time_of_day(std::chrono::minutes time_of_day);

/// From 0 for Monday to 6 for Sunday. @p date counts from 1 January 1970.
std::size_t day_of_week(std::chrono::days date);

/**
 * When the local clock next reads @p local_time, which must be later than it reads at @p now. If
 * daylight saving makes the clock jump before that, this is the time of the jump instead, and the
 * caller has to look again from there.
 */
wall_instant when_clock_reads_or_jumps(const time_zones &zones, wall_instant now,
				       std::chrono::minutes local_time);

/**
 * The times at which the local clock, in the system's time zone, reads from `start` up to but not
 * including `end`. So a window in the hour that daylight saving repeats opens twice, and one that
 * lies wholly in the hour that it skips does not open. The default is all of the time.
 */
struct time_window {
	/// The days on which it opens; at least one.
	day_set days = every_day;
	/// Both count from the midnight before it opens, so 22:00-06:00 ends at 30 hours.
	std::chrono::minutes start = 0h;
	std::chrono::minutes end = 24h;

	bool contains(wall_instant time) const;
	/// When contains() next gives the other answer; wall_instant::max() if it never does. Ask
	/// again after the clock is set or the time zone changes.
	wall_instant next_change(wall_instant time) const;

	/// When the local clock next reaches `start` on one of the days, or jumps past it.
	wall_instant next_start(wall_instant time) const;

	bool operator==(const time_window &) const = default;
};

/// As the config writes it, such as "Mon..Fri 07:00-09:00".
std::string describe(const time_window &window);

} // namespace tm163x
