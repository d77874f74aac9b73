// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Starts, reloads and stops the daemon's displays.

#include <list>

#include "tm163x/bus/connection.hpp"
#include "tm163x/service/display.hpp"
#include "tm163x/service/time_watch.hpp"
#include "tm163x/state/store.hpp"

namespace tm163x {

/// All running displays, kept in step with the config file.
class display_set {
public:
	/// Returns once every display is known to be online or offline.
	display_set(wire_context &context, bus_connection &bus, const config_file &file);
	/// Saves the state, and leaves each display as its `on_exit` says.
	~display_set();

	/// Reads the config again. Returns what is wrong with it, in which case nothing has
	/// changed.
	std::string reload();

	/// Has the bus start the program that runs the pages, if there are any. It then follows
	/// reloads.
	void start_pages();

	/// Runs after each reload that worked.
	callback on_reload;

	const std::string &config_path() const { return config_path_; }
	const std::string &config_checksum() const { return config_checksum_; }
	const std::string &realtime_status() const { return realtime_status_; }

private:
	struct member {
		member(wire_context &context, const display_config &settings, callback on_edit,
		       std::function<std::size_t()> room)
			: running(context, settings, std::move(on_edit), std::move(room))
		{
		}

		display running;
		bus_handle simulator, keypad, object;
	};

	saved_state stop_changed(const config &next);
	void apply(const config &next, const saved_state &saved);
	void apply_realtime(const realtime_options &options);
	void update();
	void drop_held_by(const std::string &caller);
	std::size_t room() const;
	saved_state collect() const;

	wire_context &context_;
	bus_connection &bus_;
	const std::string config_path_;
	std::string config_checksum_;
	bool has_pages_ = false;
	std::optional<realtime_options> realtime_;
	std::string realtime_status_;
	state_store store_;
	std::list<member> members_;
	fd_watch news_;
	time_watch time_watch_;
	bus_handle departures_;
};

} // namespace tm163x
