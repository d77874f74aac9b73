// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The daemon as a client sees it. Whatever goes wrong on the bus is thrown as a failure.

#include <optional>

#include "tm163x/bus/connection.hpp"
#include "tm163x/client/failure.hpp"
#include "tm163x/display/request.hpp"

namespace tm163x {

struct display_state {
	std::string name, chip, board, punctuation, text, status;
	bytes segments;
	/// What is lit after each digit: "", ".", ":" or ".:".
	std::vector<std::string> marks;
	/// Highest first.
	std::vector<content_info> contents;
	unsigned brightness = 0;
	bool power = false;
	/// The power is on, or a content wakes the display.
	bool lit = false;
	bool off_by_schedule = false;
	/// Empty if there is no schedule.
	std::string next_schedule_entry;
	bool online = false;
	bool simulated = false;
	std::map<std::string, bool> indicators;
	std::map<std::string, std::uint64_t> statistics;
	/// The names of its keys; empty without a keypad.
	std::vector<std::string> keys;
};

struct daemon_state {
	std::string version, config_file, config_checksum, realtime;
};

class daemon_proxy {
public:
	explicit daemon_proxy(bool session);

	event_loop &loop() { return loop_; }
	bus_connection &bus() { return bus_; }

	/// Unlike the rest, this does not make the bus start the daemon.
	bool running();
	/// Whether any program has this name on the bus. It starts none either.
	bool has_owner(const char *name);
	/// From now on, calls go only to the daemon that runs now. So none can make the bus start a
	/// daemon that has just been stopped. A display_proxy keeps the address that it was made
	/// with.
	void bind_to_running_daemon();
	/// Where calls go.
	const std::string &address() const { return address_; }

	daemon_state daemon();
	void reload();
	/// Runs @p action after each reload, from inside the bus library.
	bus_handle on_reload(const callback &action);
	/// All of them, or the one called @p name.
	std::vector<display_state> displays(const std::string &name = "");
	/// All of them, of which there is at least one.
	std::vector<display_state> every_display();
	/// The one called @p name, or else the only one.
	display_state display(const std::string &name);
	/// Reads again what Display1 has of one display. Unlike the calls above, it costs no more
	/// if there are many displays, and it runs the loop while it waits.
	void refresh(display_state &display);

	/// Explains a D-Bus error.
	failure explain(const std::string &name, const std::string &message) const;
	/// Runs @p action, and explains what it throws.
	void guard(const callback &action) const;

private:
	bool session_;
	std::string address_;
	event_loop loop_;
	bus_connection bus_;
};

} // namespace tm163x
