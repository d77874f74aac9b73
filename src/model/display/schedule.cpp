// SPDX-License-Identifier: MIT

#include "tm163x/model/display/schedule.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

/// An entry on one date.
struct occurrence {
	std::chrono::days date;
	std::chrono::minutes time_of_day;
	schedule_entry setting;

	std::chrono::minutes local_time() const { return date + time_of_day; }
};

/// The last one that comes at or before @p local_time.
occurrence last_occurrence(const weekly_schedule &schedule, std::chrono::minutes local_time)
{
	// Every entry has a day, so this goes back a week at most.
	for (auto date = std::chrono::floor<std::chrono::days>(local_time);; date--) {
		for (auto entry = schedule.rbegin(); entry != schedule.rend(); ++entry) {
			const auto &[time, setting] = *entry;

			if (time.days[day_of_week(date)] && date + time.time_of_day <= local_time)
				return { date, time.time_of_day, setting };
		}
	}
}

/// The first one that comes after @p local_time.
occurrence next_occurrence(const weekly_schedule &schedule, std::chrono::minutes local_time)
{
	for (auto date = std::chrono::floor<std::chrono::days>(local_time);; date++) {
		for (const auto &[time, setting] : schedule) {
			if (time.days[day_of_week(date)] && date + time.time_of_day > local_time)
				return { date, time.time_of_day, setting };
		}
	}
}

/// The brightness of @p current, or else of the last entry before it that has one.
std::optional<std::uint8_t> last_brightness(const weekly_schedule &schedule,
					    const occurrence &current)
{
	const std::chrono::minutes week_before = current.local_time() - std::chrono::weeks(1);
	occurrence earlier = current;

	while (!earlier.setting.brightness && earlier.local_time() > week_before)
		earlier = last_occurrence(schedule, earlier.local_time() - 1min);
	return earlier.setting.brightness;
}

} // namespace

bool schedule_time::operator<(const schedule_time &other) const
{
	if (time_of_day != other.time_of_day)
		return time_of_day < other.time_of_day;
	return days.to_ulong() < other.days.to_ulong();
}

schedule_period period_at(const weekly_schedule &schedule, std::chrono::minutes local_time)
{
	const occurrence current = last_occurrence(schedule, local_time);
	// After a boot in an "off" period, "on" must still bring the level of the evening before.
	const std::optional<std::uint8_t> brightness = last_brightness(schedule, current);
	const std::string name = fmt::format("day {}, {} {}, level {}", current.date.count(),
					     describe_time_of_day(current.time_of_day),
					     describe(current.setting), brightness.value_or(0));

	return { { current.setting.power, brightness }, name };
}

upcoming_entry next_entry(const weekly_schedule &schedule, const time_zones &zones,
			  wall_instant now)
{
	const occurrence current = last_occurrence(schedule, zones.local_minute(now));
	const occurrence next = next_occurrence(schedule, current.local_time());
	wall_instant time = now;

	// This goes round again if the clock jumps on the way and the same entry still holds.
	for (;;) {
		time = when_clock_reads_or_jumps(zones, time, next.local_time());

		const occurrence in_effect = last_occurrence(schedule, zones.local_minute(time));

		if (in_effect.local_time() != current.local_time())
			return { time, in_effect.setting };
	}
}

std::string describe(const schedule_entry &entry)
{
	if (entry.brightness)
		return std::to_string(*entry.brightness);
	return entry.power ? "on" : "off";
}

std::string describe(const schedule_time &time, const schedule_entry &entry)
{
	std::string text = describe_time_of_day(time.time_of_day) + ' ' + describe(entry);

	if (time.days == every_day)
		return text;
	return describe_days(time.days) + ' ' + text;
}

std::string describe(const upcoming_entry &entry, const time_zones &zones)
{
	const std::chrono::minutes local_time = zones.local_minute(entry.comes_at);
	const auto date = std::chrono::floor<std::chrono::days>(local_time);

	return fmt::format("{} {} {}", short_day_name(day_of_week(date)),
			   describe_time_of_day(local_time - date), describe(entry.setting));
}

} // namespace tm163x
