// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Time zones: finding one among the system's files, and the local time.

#include <optional>
#include <string>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// The zone with this name in any letter case, as the system spells it.
std::optional<std::string> find_zone(const std::string &name);

/// Whether a zone that find_zone() gave is still there.
bool zone_exists(const std::string &zone);

/// Sets the one time zone that the C library knows at a time, for as long as this lives.
class zone_scope {
public:
	/// An empty @p zone is the system's. Any other changes the environment, so no other thread
	/// may read that meanwhile.
	explicit zone_scope(const std::string &zone);
	~zone_scope();
	zone_scope(const zone_scope &) = delete;
	zone_scope &operator=(const zone_scope &) = delete;

private:
	bool changes_zone_;
	std::optional<std::string> zone_before_;
};

/// @p time as the system's zone has it, counted from the start of 1970 there.
std::chrono::seconds local_time(wall_instant time);
/// How far that is ahead of UTC.
std::chrono::seconds utc_offset(std::chrono::sys_seconds time);

} // namespace tm163x
