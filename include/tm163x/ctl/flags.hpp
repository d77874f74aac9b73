// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/ctl/commands.hpp"

namespace tm163x::ctl {

struct flag_info {
	/// With its two hyphens.
	std::string_view name;
	/// What the help calls its value; empty for a switch.
	std::string_view value;
	/// The commands that take it, or "show" for all that show something; empty for every one.
	std::string_view commands;
	std::string_view help;
	/// Gets "true" for a switch that was given no value. Throws bad_value.
	void (*store)(const flag_info &, const std::string &value, arguments &);
	std::string_view short_name{};

	bool suits(const command_info &command) const;
};

std::span<const flag_info> all_flags();

/// @p message with each option of the D-Bus API called by its flag.
std::string with_flag_names(std::string message);
/// Whether @p message is about such an option.
bool blames_flag(std::string_view message);

} // namespace tm163x::ctl
