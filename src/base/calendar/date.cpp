// SPDX-License-Identifier: MIT

#include "tm163x/base/calendar/date.hpp"

#include "tm163x/base/calendar/time_zones.hpp"

namespace tm163x {
namespace {

/// When the local clock reads @p reading. That is the first time if daylight saving repeats it, and
/// as much later as the clock jumps if it skips it.
wall_instant when_clock_reads(std::chrono::seconds reading)
{
	const std::chrono::sys_seconds as_if_utc(reading);
	const std::chrono::sys_seconds by_old_offset =
		as_if_utc - system_zones.utc_offset(as_if_utc - 24h);
	const std::chrono::sys_seconds by_new_offset =
		as_if_utc - system_zones.utc_offset(as_if_utc + 24h);

	if (system_zones.local_time(by_old_offset) != reading &&
	    system_zones.local_time(by_new_offset) == reading)
		return by_new_offset;
	return by_old_offset;
}

std::chrono::year_month_day date_of(std::chrono::seconds since_1970)
{
	return std::chrono::floor<std::chrono::days>(std::chrono::sys_seconds(since_1970));
}

} // namespace

wall_instant date_and_time::moment(wall_instant now) const
{
	if (counted_as == meaning::utc)
		return wall_instant(since_1970);
	if (counted_as == meaning::local)
		return when_clock_reads(since_1970);

	const std::chrono::year_month_day date = date_of(since_1970);

	for (std::chrono::year year = date_of(system_zones.local_time(now)).year();; year++) {
		const std::chrono::year_month_day in_year = year / date.month() / date.day();
		const auto midnight = std::chrono::sys_days(in_year).time_since_epoch();
		const wall_instant then = when_clock_reads(midnight + since_1970 % 24h);

		if (in_year.ok() && then > now)
			return then;
	}
}

wall_instant date_and_time::last_moment(wall_instant now) const
{
	// 29 February may be eight years ago.
	wall_instant last = moment(now - std::chrono::years(9));

	while (counted_as == meaning::yearly && moment(last) <= now)
		last = moment(last);
	return last;
}

} // namespace tm163x
