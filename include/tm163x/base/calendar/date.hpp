// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A moment on the calendar, such as the end of a print or the next 25 December.

#include "tm163x/base/time.hpp"

namespace tm163x {

struct date_and_time {
	enum class meaning {
		/// The same moment everywhere.
		utc,
		/// As the clock reads in the system's zone, whichever that is by then.
		local,
		/// The same, in each year. Its own year is 1972, which has a 29 February.
		yearly,
	};

	meaning counted_as = meaning::utc;
	std::chrono::seconds since_1970{};

	/// A yearly one gives the next after @p now. Ask again after the time zone changes.
	wall_instant moment(wall_instant now) const;

	/// The same, but a yearly one gives the last up to @p now.
	wall_instant last_moment(wall_instant now) const;

	/// Any earlier date is read as this one. Some devices write the year 1 for "never".
	static constexpr std::chrono::sys_days long_ago = std::chrono::year(1900) / 1 / 1;
	bool is_long_ago() const { return since_1970 < long_ago.time_since_epoch() + 48h; }

	bool operator==(const date_and_time &) const = default;
};

} // namespace tm163x
