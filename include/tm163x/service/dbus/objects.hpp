// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/bus/connection.hpp"
#include "tm163x/service/display.hpp"

/// The D-Bus interfaces, one source file each.
namespace tm163x {

class display_set;

bus_handle export_daemon(bus_connection &bus, display_set &displays);
/// This one announces the object, so make it last and drop it first.
bus_handle export_display(bus_connection &bus, display &target);
bus_handle export_keypad(bus_connection &bus, event_loop &loop, display &target);
bus_handle export_simulator(bus_connection &bus, display &target);

} // namespace tm163x
