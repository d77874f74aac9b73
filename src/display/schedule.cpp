// SPDX-License-Identifier: MIT

#include "tm163x/display/schedule.hpp"

#include <fmt/format.h>

namespace tm163x {

schedule_period period_at(const daily_schedule &schedule, std::chrono::minutes local_time)
{
	const auto before = [&](daily_schedule::const_iterator entry) {
		return std::prev(entry == schedule.begin() ? schedule.end() : entry);
	};
	const auto today = std::chrono::floor<std::chrono::days>(local_time);
	const auto current = before(schedule.upper_bound(local_time - today));
	const auto day = today.count() - (current->first > local_time - today);
	schedule_entry setting = current->second;

	// After a boot in an "off" period, "on" must still bring the level of the evening before.
	for (auto earlier = before(current); !setting.brightness && earlier != current;
	     earlier = before(earlier))
		setting.brightness = earlier->second.brightness;
	return { setting,
		 fmt::format("day {}, {}, level {}", day, describe(current->first, current->second),
			     setting.brightness.value_or(0)) };
}

std::string describe(std::chrono::minutes time_of_day, const schedule_entry &entry)
{
	return fmt::format("{:02}:{:02} {}", time_of_day / 1h, time_of_day % 1h / 1min,
			   entry.brightness ? std::to_string(*entry.brightness)
			   : entry.power    ? "on"
					    : "off");
}

} // namespace tm163x
