// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts a time limit on system calls inside a library that has none.

#include <ctime>

#include "tm163x/base/time.hpp"

namespace tm163x::mqtt {

/// While this lives, a call that blocks the thread which made it fails with EINTR at each interval.
class call_interrupter {
public:
	explicit call_interrupter(milliseconds interval);
	/// This leaves errno as it is.
	~call_interrupter();
	call_interrupter(const call_interrupter &) = delete;
	call_interrupter &operator=(const call_interrupter &) = delete;

private:
	timer_t timer_{};
};

} // namespace tm163x::mqtt
