// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Gives a thread realtime priority, a CPU and locked memory.

#include <optional>
#include <string>

#include <pthread.h>

namespace tm163x {

struct realtime_options {
	/// For SCHED_FIFO; 0 is off.
	int priority = 40;
	std::optional<unsigned> cpu;

	bool operator==(const realtime_options &) const = default;
};

/**
 * Sets the priority and CPU of @p thread, locks the process's memory, and caps how long the thread
 * may run without sleeping. Returns what was refused and the fix, or "" if nothing was.
 */
std::string make_realtime(pthread_t thread, const realtime_options &options);

} // namespace tm163x
