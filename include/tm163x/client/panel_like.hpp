// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Lets a client lay out content much as the daemon would, with no need of the config.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/display/panel.hpp"

namespace tm163x {

/// As much of a display's panel as its properties tell.
inline led_panel panel_like(const display_state &display)
{
	const bool has_dots = display.punctuation == name_of(punctuation::dots);
	const digit_leds digit{ .has_dot = has_dots };

	return { .map = std::vector(display.segments.size(), digit),
		 .marks = has_dots ? punctuation::dots : punctuation::none };
}

} // namespace tm163x
