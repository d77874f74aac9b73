// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A display's state, for people and for programs.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {

/// Such as "main: tm1637, clock4, brightness 3, ok".
std::string headline(const display_state &display);

/// Such as `text "door" at priority 10`.
std::string describe(const content_info &content, const display_state &display);

json_fields to_json(const display_state &display);

} // namespace tm163x::ctl
