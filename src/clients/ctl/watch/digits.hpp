// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Draws a display's digits and indicators as text for a terminal.

#include "clients/client/daemon_proxy.hpp"

namespace tm163x::ctl {

/// Five rows of seven-segment digits. In colour, the dark segments show faintly.
std::vector<std::string> draw_digits(const display_state &display, bool colour);

/// The indicators with their names, in at least one row. In colour, an indicator whose name starts
/// with "green" is green, and the others are red.
std::vector<std::string> draw_indicators(const display_state &display, bool colour);

} // namespace tm163x::ctl
