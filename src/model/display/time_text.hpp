// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Writes the time of day, or a length of time, so that it fits the digits of a region.

#include "tm163x/base/calendar/time_zones.hpp"
#include "tm163x/model/display/region.hpp"

namespace tm163x {

struct clock_format {
	/// For strftime; empty for the fullest time of day that the region has room for.
	std::string pattern;
	/// Such as "Europe/Oslo"; empty for the local zone.
	std::string zone;
};

struct clock_reading {
	std::string text;
	/// Until the text may next change: the next second or the next minute.
	nanoseconds lasts;
	/// How many digits the text will gain before its colon, as 9:59 gains one at 10:00.
	std::size_t missing_digits = 0;
};

/// Nothing if the pattern gives no text, or far too much.
std::optional<clock_reading> read_clock(wall_instant time, const clock_format &format,
					const time_zones &zones, const region &area);

/// The fullest of 1:05:09, 65:09, 1h05, 65m, 1h and 100d that fits the region.
std::string format_duration(std::uint64_t seconds, const region &area);

/// The same with 1 or 2 decimals, for @p ticks tenths or hundredths of a second. Nothing if none
/// of 1:05:09.4, 65:09.4 and 9.4 fits.
std::optional<std::string> format_duration(std::uint64_t ticks, unsigned decimals,
					   const region &area);

} // namespace tm163x
