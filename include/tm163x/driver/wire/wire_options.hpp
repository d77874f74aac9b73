// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The settings of the wire that a config can change for each display.

#include <optional>

#include "tm163x/base/time.hpp"
#include "tm163x/model/chip/key_codes.hpp"

namespace tm163x {

inline constexpr unsigned max_chip_tasks = 64;

/// Keys are idle once none has been down for this long.
inline constexpr milliseconds keys_idle_after = 5s;

struct poll_rate {
	milliseconds active = 20ms;
	/// The longest that still gives a tap of 40 ms the two readings that it needs.
	milliseconds idle = 34ms;

	bool operator==(const poll_rate &) const = default;
};

struct wire_options {
	std::optional<nanoseconds> edge_delay;
	milliseconds refresh = 1000ms;
	/// Unset if the keys are not scanned.
	std::optional<poll_rate> poll;
	/// The places at which the board may have a key. A key read spends less on the others.
	key_set wired_keys = all_keys;

	bool operator==(const wire_options &) const = default;
};

} // namespace tm163x
