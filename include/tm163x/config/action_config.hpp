// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the config says a key or a page is to set off.

#include "tm163x/model/keypad/trigger.hpp"
#include "tm163x/parse/command/display_command.hpp"

namespace tm163x {

struct action_step {
	/// As the config has it.
	std::string text;
	/// Unset if `text` is a shell command.
	std::optional<display_command> command{};
	/// The display that `command` changes. For a shell command, the one whose sources are read
	/// again after it.
	std::string display{};

	bool operator==(const action_step &) const = default;
};

/// Each step waits for the one before.
using action_steps = std::vector<action_step>;

/// One line of the `actions` table of a display or a page.
struct key_entry {
	/// Its key in that table, such as "S2 held". For a page, "page 3: " comes first.
	std::string label;
	key_trigger trigger;
	action_steps steps;

	bool operator==(const key_entry &) const = default;
};

std::vector<key_trigger> triggers_of(const std::vector<key_entry> &entries);

/// Such as `command "mpc"`. The rest may have a token in it, and owners paste these into reports.
std::string describe_shell_command(std::string_view command);

/// Such as `"page next", then command "mpc"`.
std::string describe(const action_steps &steps);

} // namespace tm163x
