// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/client/daemon_proxy.hpp"

namespace tm163x::ctl {

/// Five rows of seven-segment digits. In colour, the dark segments show faintly.
std::vector<std::string> draw_digits(const display_state &display, bool colour);

/// At least one row. In colour, one whose name starts with "green" is green.
std::vector<std::string> draw_indicators(const display_state &display, bool colour);

} // namespace tm163x::ctl
