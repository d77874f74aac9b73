// SPDX-License-Identifier: MIT
/// @file
/// Refuses a call whose arguments are too large, before the bus library copies them.
#pragma once

#include "tm163x/base/bus/connection.hpp"

namespace tm163x {

/// For every method call that comes on the connection of @p any_message, from now on.
void limit_calls(const sdbus::Message &any_message);

} // namespace tm163x
