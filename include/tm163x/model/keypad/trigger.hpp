// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a key must do to set off an action.

#include <optional>

#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

struct key_trigger {
	unsigned key = 0;
	/// Unset for an entry that names only the key.
	std::optional<key_action> event{};
	/// For `held`, if it has a time of its own.
	std::optional<milliseconds> hold_time{};

	bool operator==(const key_trigger &) const = default;
};

} // namespace tm163x
