// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A D-Bus connection in an event loop, without the bus library's heavy headers.

#include <string>

#include "tm163x/base/event_loop.hpp"

namespace sdbus {
class IConnection;
}

namespace tm163x {

/// The bus cannot be reached, or has gone.
struct bus_error : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/// Keeps an object or a subscription on the bus for as long as it lives.
using bus_handle = std::shared_ptr<void>;

/// A bus connection that an event loop serves. Losing the bus throws bus_error from the loop.
class bus_connection {
public:
	bus_connection(event_loop &loop, bool session);
	~bus_connection();

	sdbus::IConnection &get() { return *bus_; }

	/// @p program is what else might have the name, for the message.
	void take_name(const char *name, const char *program);
	/// Asks the bus to start whatever has @p name, unless that runs. It waits for nothing.
	void start_service(const char *name);
	/// Puts an ObjectManager at @p path, without which objects below it cannot be announced.
	bus_handle manage_objects(const char *path);

	/// Calls @p action with each name that leaves the bus.
	bus_handle on_departure(std::function<void(const std::string &)> action);
	/// Calls @p action with whether @p name is there, each time that it comes or goes.
	bus_handle watch_name(const std::string &name, std::function<void(bool)> action);

private:
	void process();
	bus_handle
	on_new_owner(const std::string &filter,
		     std::function<void(const std::string &name, bool has_owner)> action);

	std::unique_ptr<sdbus::IConnection> bus_;
	fd_watch socket_;
	timer timeout_;
};

/// Sends a signal or a reply, and never throws. If the bus has gone, the loop reports that.
void try_send(const callback &send) noexcept;

} // namespace tm163x
