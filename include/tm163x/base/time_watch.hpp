// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Notices changes to the system time and the time zone.

#include <optional>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x {

/// Tells, without polling, when the system time is stepped or the time zone may have changed.
class time_watch {
public:
	time_watch(event_loop &loop, callback on_change);

private:
	void watch_for_step();

	callback on_change_;
	unique_fd step_fd_;
	fd_watch step_;
	std::optional<unique_fd> zone_fd_;
	std::optional<fd_watch> zone_;
};

} // namespace tm163x
