// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts the daemon's objects on the bus. Each has a source file of its own.

#include <string>

#include "daemon/service/display.hpp"
#include "tm163x/base/bus/connection.hpp"

namespace tm163x {

class display_set;
class running_keypad;

/**
 * The interface Display1 of one name. It can pass from a display to its successor, as it must
 * outlive each call that waits: sd-bus checks a reply against the interface's table of methods.
 */
class exported_display {
public:
	virtual ~exported_display() = default;

	/// Serves @p target, and announces the object, and for a successor, its properties. Export
	/// its other interfaces first.
	virtual void attach(display &target) = 0;
	/// Announces that the object goes. Attach or drop this before the loop next runs.
	virtual void detach() = 0;
};

std::unique_ptr<bus_object> export_daemon(bus_connection &bus, display_set &displays);
/// Dropping this detaches it, so drop it before the object's other interfaces.
std::unique_ptr<exported_display> export_display(bus_connection &bus, const std::string &name);
/// An exported_display has this too. @p current is whichever display that serves.
std::unique_ptr<bus_object> export_private(bus_connection &bus, const std::string &name,
					   display *const &current);
/// @p config_checksum must always be that of the config from which @p keypad has its triggers.
std::unique_ptr<bus_object> export_keypad(bus_connection &bus, const std::string &display,
					  running_keypad &keypad,
					  const std::string &config_checksum);
std::unique_ptr<bus_object> export_lighting(bus_connection &bus, display &target);
std::unique_ptr<bus_object> export_log_control(bus_connection &bus);
/// @p keypad is null for a display that reads no keys.
std::unique_ptr<bus_object> export_simulator(bus_connection &bus, event_loop &loop, display &target,
					     running_keypad *keypad);

/**
 * Takes the daemon's name for a moment, and answers every call with @p message as a BadConfig. The
 * bus holds a call that starts the service until the name appears, and is not told if the service
 * fails instead, so the caller would otherwise wait 25 seconds and learn nothing.
 *
 * It does nothing if there is no bus, or if another daemon has the name.
 */
void refuse_waiting_calls(const std::string &message, bool session);

} // namespace tm163x
