// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a key must do to set off an action.

#include <optional>
#include <string>
#include <vector>

#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

struct key_trigger {
	unsigned key = 0;
	/// Unset for an entry that names only the key.
	std::optional<key_action> event{};
	/// For `held`, if it has a time of its own.
	std::optional<milliseconds> hold_time{};

	/// Its action has a shell command, which may be hard to undo.
	bool runs_command = false;
	/// The identity of the page whose entry it is; empty for the display's own.
	std::string page{};

	bool operator==(const key_trigger &) const = default;
};

/// The event at which @p trigger fires, among @p all of its display and pages. One that names no
/// event fires at the press, or at the click if its key also has a hold or a double click.
key_action event_of(const key_trigger &trigger, const std::vector<key_trigger> &all);

} // namespace tm163x
