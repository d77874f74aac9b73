// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The flags of tm163xctl: one for each option of the table of options, and some of its own.

#include <functional>

#include "tm163x/parse/command/commands.hpp"

namespace tm163x {

struct flag_info {
	/// With its two hyphens.
	std::string name;
	/// What the help calls its value; empty for a switch.
	std::string_view value_name;
	/// The names of the commands that take it. With none here, every command does.
	std::vector<std::string> commands;
	std::string help;
	/// Gets "true" for a switch that was given no value. Throws bad_value.
	std::function<void(const std::string &value, arguments &)> store;
	std::string_view short_name{};
	/// It stands for a row of the table of options.
	bool is_option = false;

	bool suits(const command_info &command) const;
	/// Such as "clock and timer".
	std::string list_commands() const;
};

const std::vector<flag_info> &all_flags();

/// --timeout-ms for the option timeout_ms.
std::string spell_as_flag(std::string_view option);

} // namespace tm163x
