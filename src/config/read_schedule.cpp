// SPDX-License-Identifier: MIT

#include "tm163x/config/sections.hpp"

namespace tm163x {
namespace {

std::chrono::minutes read_time_of_day(const setting &entry)
{
	const auto parts = split(trim(entry.key()), ":.");
	const auto hour = parts.size() == 2 ? to_number<unsigned>(parts[0]) : std::nullopt;
	const auto minute =
		hour && parts[1].size() == 2 ? to_number<unsigned>(parts[1]) : std::nullopt;

	if (!minute || *hour > 23 || *minute > 59)
		entry.fail(
			R"(is no time of day from "00:00" to "23:59"; write a line such as "07:00" = 5)");
	return std::chrono::minutes(*hour * 60 + *minute);
}

schedule_entry read_entry(const setting &entry)
{
	if (entry.number())
		return { true, static_cast<std::uint8_t>(entry.integer(0, max_brightness)) };
	if (!entry.node().is_boolean() && !to_boolean(entry.node().value_or("")))
		entry.fail(R"(must be a brightness from 0 to 7, "off" or "on")");
	return { entry.boolean() };
}

} // namespace

daily_schedule read_schedule(const setting &schedule)
{
	daily_schedule result;

	for (const auto &entry : schedule.entries()) {
		const auto time = read_time_of_day(entry);

		if (!result.emplace(time, read_entry(entry)).second)
			entry.fail("is given twice; delete one");
	}
	return result;
}

} // namespace tm163x
