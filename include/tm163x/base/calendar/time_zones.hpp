// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The time zones, as they are handed to code that does no I/O.

#include <optional>
#include <string>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// A zone is named as find() gives it, and "" is the local one.
struct time_zones {
	/// The zone with this name in any letter case.
	std::optional<std::string> (*find)(const std::string &name);
	/// Whether a zone that find() gave is still there.
	bool (*exists)(const std::string &zone);
	/// What strftime() makes of @p pattern; empty if that is over 255 bytes.
	std::string (*format)(const std::string &zone, const std::string &pattern,
			      wall_instant time);
	/// How far the local zone is ahead of UTC.
	std::chrono::seconds (*utc_offset)(std::chrono::sys_seconds time);

	/// What the local clock reads at @p time, counted from the start of 1970 there.
	std::chrono::seconds local_time(wall_instant time) const
	{
		const auto second = std::chrono::floor<std::chrono::seconds>(time);

		return second.time_since_epoch() + utc_offset(second);
	}

	std::chrono::minutes local_minute(wall_instant time) const
	{
		return std::chrono::floor<std::chrono::minutes>(local_time(time));
	}
};

/// Those of the C library, as they are at each call. Formatting in any zone but the local one
/// changes the environment, so no other thread may read that meanwhile.
extern const time_zones system_zones;

} // namespace tm163x
