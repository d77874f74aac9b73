// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// For each interface that changes a display: a call's options, and its reply.

#include "daemon/service/display.hpp"
#include "tm163x/base/bus/sdbus.hpp"

namespace tm163x {

/// Answers a call to the display of that @p name. @p action passes the reply on to the display, or
/// throws what the caller then gets.
void answer(const std::string &name, sdbus::Result<> &pending,
	    const std::function<void(display::reply)> &action);
/// The same for a call that only makes @p change.
void answer_change(display &target, sdbus::Result<> &pending, const display::change &change);

option_map to_options(const variant_map &variants);

} // namespace tm163x
