// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/ctl/commands.hpp"

/// Why a person may not see what they asked for, and the command that would show it.
namespace tm163x::ctl {

/// "" if the display is on, and some of the content at @p priority is in view; -1 is the page.
std::string why_hidden(const arguments &args, const display_state &display,
		       std::optional<int> priority);

inline constexpr std::uint8_t top_priority = 255;

/// Covers all else, and is held, so that the display is as it was however the program ends.
option_map over_everything();
/// The display for a command that shows things so. Throws a failure if they would not be seen, or
/// would replace something.
display_state borrow_display(daemon_proxy &daemon, const arguments &args);

} // namespace tm163x::ctl
