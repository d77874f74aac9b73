// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Days of the week, times of day and dates, as people write them: "Mon..Fri 06:30", "Dec 25".

#include <optional>

#include "tm163x/base/calendar/date.hpp"
#include "tm163x/base/calendar/week.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

/// Either part may be empty.
struct days_and_times_text {
	std::string days;
	std::string times;
};

/// Cuts @p text where its days end and its times begin. Throws bad_value.
days_and_times_text split_days_and_times(std::string_view text);

/// A list of days and ranges, such as "Mon,Wed" or "Fri..Mon". An empty text is every day.
/// Throws bad_value.
day_set parse_days(std::string_view text);

/// 06:30, 6.30, 9am or 9:30 PM, as the time since midnight.
std::optional<std::chrono::minutes> to_time_of_day(std::string_view text);

/// "07:00-09:00", "22:00-06:00", "Sat,Sun" or "Mon..Fri 9am-5pm". Throws bad_value, whose message
/// starts with the part that is wrong, in quotes.
time_window parse_time_window(std::string_view text);

/// ISO 8601: 2027-01-01, perhaps with T or a blank and 18:30 or 18:30:00.5, and then Z or +01:00.
/// Nothing if @p text does not start with a year and a hyphen. Throws bad_value if it then goes
/// wrong.
std::optional<date_and_time> parse_iso_date(std::string_view text);

/// That, or a day of each year: "Dec 25", "25 December" or "Dec 24 6pm". Throws bad_value.
date_and_time parse_date(std::string_view text);

} // namespace tm163x
