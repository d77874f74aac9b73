// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A client's connection to the daemon. A call that goes wrong gives a failure.

#include "clients/client/calls.hpp"
#include "clients/client/failure.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {

class daemon_proxy {
public:
	explicit daemon_proxy(bool session) : session_(session), bus_(loop_, session) {}

	event_loop &loop() { return loop_; }
	bus_connection &bus() { return bus_; }
	bool is_on_session_bus() const { return session_; }

	/// Returns at once. @p on_end runs at the answer, unless the result has been dropped by
	/// then.
	pending_call start_call(const std::string &destination, const method_call &wanted,
				result_handler on_end);

	/// Unlike the rest, this does not make the bus start the daemon.
	bool running() { return !bus_.owner_of(bus_name).empty(); }

	/// These block until the answer, so a service must not use them.
	void call(const method_call &wanted, const char *destination = bus_name);
	daemon_state daemon();
	/// All of them, or the one called @p name.
	std::vector<display_state> displays(const std::string &name = "");
	/// All of them, of which there is at least one.
	std::vector<display_state> every_display();
	/// The one called @p name, or else the only one.
	display_state display(const std::string &name);

private:
	void await_start();
	failure explain(const call_error &error) const;

	const bool session_;
	bool has_called_ = false;
	event_loop loop_;
	bus_connection bus_;
};

} // namespace tm163x
