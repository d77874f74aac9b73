// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells systemd that a service is still alive, so that one that hangs is started again.

#include "tm163x/base/event_loop.hpp"

namespace tm163x {

/// Feeds systemd's watchdog, if there is one, for as long as the loop runs.
class watchdog {
public:
	/// @p is_healthy, if given, is asked before each feed. It checks what runs outside the
	/// loop.
	explicit watchdog(event_loop &loop, std::function<bool()> is_healthy = nullptr);

private:
	void feed();

	std::function<bool()> is_healthy_;
	timer timer_;
	microseconds interval_{};
};

} // namespace tm163x
