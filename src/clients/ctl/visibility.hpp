// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Why a person may not see what they asked for, and the command that would show it.

#include "clients/client/daemon_proxy.hpp"
#include "clients/ctl/commands.hpp"

namespace tm163x::ctl {

struct obstacle {
	/// The content that covers the last of it. If there is none, the display is off.
	std::optional<content_info> cover{};

	/// The text of the cover does not count, since a clock's changes all the time.
	bool is_same_as(const obstacle &other) const;
};

/// Nothing if the display is lit, and some of the content at @p priority is in view.
std::optional<obstacle> find_obstacle(const display_state &display, std::optional<int> priority);

/// What is in the way, and the command that removes it.
std::string explain(const obstacle &in_the_way, const arguments &args,
		    const display_state &display);

/// Both of those in one. It is "" if nothing is in the way.
std::string why_hidden(const arguments &args, const display_state &display,
		       std::optional<int> priority);

inline constexpr std::uint8_t top_priority = 255;

/// Covers all else, and is held, so that the display is as it was however the program ends.
option_map over_everything();
/// The display for a command that shows things in that way. Throws a failure if they would not be
/// seen, or would replace something.
display_state borrow_display(daemon_proxy &daemon, const arguments &args);

} // namespace tm163x::ctl
