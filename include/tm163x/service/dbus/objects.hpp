// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts the daemon's objects on the bus. Each interface has a source file of its own.

#include "tm163x/bus/connection.hpp"
#include "tm163x/service/display.hpp"

namespace tm163x {

class display_set;

bus_handle export_daemon(bus_connection &bus, display_set &displays);
/// This one announces the object, so make it last and drop it first.
bus_handle export_display(bus_connection &bus, display &target);
bus_handle export_keypad(bus_connection &bus, event_loop &loop, display &target);
bus_handle export_lighting(bus_connection &bus, const display &target);
bus_handle export_log_control(bus_connection &bus);
bus_handle export_simulator(bus_connection &bus, display &target);

} // namespace tm163x
