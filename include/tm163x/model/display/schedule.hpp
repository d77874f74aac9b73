// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The schedule: a display's brightness and power by the local time and the day of the week.

#include <map>
#include <optional>
#include <string>

#include "tm163x/base/calendar/week.hpp"

namespace tm163x {

/// When an entry of the schedule comes.
struct schedule_time {
	std::chrono::minutes time_of_day;
	/// At least one.
	day_set days = every_day;

	bool operator==(const schedule_time &) const = default;
	/// The earlier time of day is first.
	bool operator<(const schedule_time &other) const;
};

/// What an entry of the schedule sets.
struct schedule_entry {
	bool power = true;
	/// Unset leaves the level that the entries before it gave.
	std::optional<std::uint8_t> brightness{};

	bool operator==(const schedule_entry &) const = default;
};

/// Each entry holds until the next one comes, which may be days later. No two come at once.
using weekly_schedule = std::map<schedule_time, schedule_entry>;

/// The time from one entry to the next.
struct schedule_period {
	schedule_entry setting;
	/// Differs from one period to the next, from day to day, and after an edit of its setting.
	/// It is in the saved state, so its form must not change.
	std::string name;
};

/// @p local_time counts from the start of 1970 as local clocks do. @p schedule must not be empty.
schedule_period period_at(const weekly_schedule &schedule, std::chrono::minutes local_time);

struct upcoming_entry {
	wall_instant comes_at;
	/// As the config has it: "on" and "off" have no brightness.
	schedule_entry setting;
};

/// The entry that next takes effect after @p now, in the local time zone. One that daylight
/// saving skips comes when the clock jumps. @p schedule must not be empty.
upcoming_entry next_entry(const weekly_schedule &schedule, const time_zones &zones,
			  wall_instant now);

/// Such as "5", "on" or "off".
std::string describe(const schedule_entry &entry);
/// Such as "07:00 5" or "Sat,Sun 01:00 off".
std::string describe(const schedule_time &time, const schedule_entry &entry);
/// Such as "Mon 06:30 5".
std::string describe(const upcoming_entry &entry, const time_zones &zones);

} // namespace tm163x
