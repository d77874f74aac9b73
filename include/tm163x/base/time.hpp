// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The clocks and units of time that all the code uses, and their forms in C interfaces.

#include <chrono>
#include <string>

namespace tm163x {

using namespace std::chrono_literals;
using std::chrono::microseconds;
using std::chrono::milliseconds;
using std::chrono::nanoseconds;

/// A time on CLOCK_MONOTONIC.
using instant = std::chrono::steady_clock::time_point;
using wall_instant = std::chrono::system_clock::time_point;

inline constexpr instant never = instant::max();

inline instant monotonic_now()
{
	return std::chrono::steady_clock::now();
}

/// One instant on both clocks. Only clocks follow the wall; all else is timed monotonically.
struct moment {
	instant steady;
	wall_instant wall;
	/// While nothing has set the wall clock since the boot, this is when that was first seen.
	instant unset_since = never;

	bool is_wall_set() const { return unset_since == never; }
};

inline moment present()
{
	// The wall is read first, so that a timer for its next second is never early.
	const wall_instant wall = std::chrono::system_clock::now();

	return { monotonic_now(), wall };
}

/// In the largest unit that it is a whole number of, such as "1h" or "100ms".
std::string describe(milliseconds time);

/// The form that D-Bus signals, sd-event and the state file take.
inline std::uint64_t to_usec(instant time)
{
	return static_cast<std::uint64_t>(time.time_since_epoch() / 1us);
}

inline timespec to_timespec(nanoseconds span)
{
	timespec result{};
	result.tv_sec = static_cast<decltype(result.tv_sec)>(span / 1s);
	result.tv_nsec = static_cast<decltype(result.tv_nsec)>((span % 1s).count());
	return result;
}

} // namespace tm163x
