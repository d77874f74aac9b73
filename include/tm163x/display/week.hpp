// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Days of the week and the local clock, which the schedule and time windows go by.

#include <array>
#include <bitset>
#include <string>
#include <string_view>

#include "tm163x/base/time.hpp"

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

/// What the local clock reads at @p time, counted from the start of 1970 there.
std::chrono::minutes local_minute(wall_instant time);

/**
 * When the local clock next reads @p local_time, which must be later than it reads at @p now. If
 * daylight saving makes the clock jump before that, this is the time of the jump instead, and the
 * caller has to look again from there.
 */
wall_instant when_clock_reads_or_jumps(wall_instant now, std::chrono::minutes local_time);

} // namespace tm163x
