// SPDX-License-Identifier: MIT
#pragma once

#include "clients/client/calls.hpp"

namespace tm163x::mqtt {

inline const display_state kitchen{ .name = "main",
				    .chip = "tm1637",
				    .board = "clock4",
				    .segments = bytes(4),
				    .indicators = { { "a/b", false } },
				    .keys = { "up" } };

} // namespace tm163x::mqtt
