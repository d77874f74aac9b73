// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The `read` of each command that changes a display.

#include "tm163x/parse/command/commands.hpp"

namespace tm163x {

/// For every command that takes no word.
template <command_verb verb>
typed_command read_bare(const arguments & /*args*/)
{
	return { { verb } };
}

/// For every command that shows something.
typed_command read_show(const arguments &args);
typed_command read_dismiss(const arguments &args);
typed_command read_pause(const arguments &args);
typed_command read_resume(const arguments &args);
typed_command read_brightness(const arguments &args);
typed_command read_indicator(const arguments &args);
typed_command read_page_choice(const arguments &args);
typed_command read_snooze(const arguments &args);
typed_command read_variable_change(const arguments &args);

} // namespace tm163x
