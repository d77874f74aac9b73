// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A page's `when`: a part of the day, some days of the week, or both.

#include "tm163x/display/week.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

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

	bool operator==(const time_window &) const = default;
};

/// "07:00-09:00", "22:00-06:00", "Sat,Sun" or "Mon..Fri 9am-5pm". Throws bad_value, whose message
/// starts with the part that is wrong, in quotes.
time_window parse_time_window(std::string_view text);

/// In a form that parse_time_window() reads.
std::string describe(const time_window &window);

} // namespace tm163x
