// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>

#include "tm163x/base/time.hpp"

namespace tm163x {

struct schedule_entry {
	bool power = true;
	/// Unset leaves the level that the entries before it gave.
	std::optional<std::uint8_t> brightness{};

	bool operator==(const schedule_entry &) const = default;
};

/// By the local time of day. Each entry holds until the next, and the last until the first.
using daily_schedule = std::map<std::chrono::minutes, schedule_entry>;

struct schedule_period {
	schedule_entry setting;
	/// Differs from one period to the next, from day to day, and after an edit of its setting.
	std::string name;
};

/// @p local_time counts from the start of 1970 as local clocks do. @p schedule must not be empty.
schedule_period period_at(const daily_schedule &schedule, std::chrono::minutes local_time);

/// Such as "07:00 5" or "01:00 off".
std::string describe(std::chrono::minutes time_of_day, const schedule_entry &entry);

} // namespace tm163x
