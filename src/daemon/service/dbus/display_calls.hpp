// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// For each interface that changes a display: a call's options, and its reply.

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/model/display/request.hpp"

namespace tm163x {

/// Gets the reason if the chip is offline, and "" if it has taken the change.
using chip_reply = std::function<void(const std::string &trouble)>;

/// Answers a call to the display of that @p name. @p action passes the reply on to the display, or
/// throws what the caller then gets.
void answer(const std::string &name, sdbus::Result<> &pending,
	    const std::function<void(chip_reply)> &action);

option_map to_options(const variant_map &variants);

} // namespace tm163x
