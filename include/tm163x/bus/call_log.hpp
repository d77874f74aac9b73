// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Writes each incoming D-Bus call to the debug log.

#include "tm163x/bus/connection.hpp"

namespace tm163x {

/// Logs each call with its sender, before it is handled, for as long as the result lives.
bus_handle log_calls(bus_connection &bus);

} // namespace tm163x
