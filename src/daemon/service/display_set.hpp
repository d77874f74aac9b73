// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Starts, reloads and stops the daemon's displays.

#include <list>

#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/display.hpp"
#include "daemon/service/running_keypad.hpp"
#include "daemon/state/store.hpp"
#include "tm163x/base/bus/connection.hpp"

namespace tm163x {

/// All running displays, kept in step with the config file.
class display_set {
public:
	/// Returns once every display is known to be online or offline.
	display_set(wire_context &context, bus_connection &bus, const config_file &file);
	/// Saves the state, and leaves each display as its `on_exit` says.
	~display_set();

	/// Gets what is wrong with the config, in which case nothing has changed, or else "".
	using reload_reply = std::function<void(const std::string &error)>;

	/**
	 * Reads the config again, and never blocks. @p reply, if given, runs once the displays that
	 * stopped have given up their lines, or if the wire is slow, two seconds after the config
	 * is applied.
	 */
	void reload(reload_reply reply = nullptr);

	/// Has the bus start the pages, the MQTT bridge and the actions, if the config needs them.
	/// They then follow reloads.
	void start_clients();

	/// Runs after each reload that worked.
	callback on_reload;

	wall_clock &clock() { return clock_; }
	const std::string &config_path() const { return config_path_; }
	const std::string &config_checksum() const { return config_checksum_; }
	const std::string &realtime_status() const { return realtime_status_; }

private:
	/// A running display and its objects on the bus.
	struct served_display {
		served_display(wire_context &context, const wall_clock &clock,
			       const display_config &settings, callback on_edit,
			       std::function<std::size_t()> room)
			: running(context, clock, settings, std::move(on_edit), std::move(room))
		{
		}

		display running;
		std::optional<running_keypad> keypad;
		std::unique_ptr<bus_object> simulator;
		std::unique_ptr<bus_object> keys;
		std::unique_ptr<bus_object> lighting;
		std::unique_ptr<exported_display> object;
	};

	/// What displays get from those of the same name that ran before them.
	struct inheritance {
		saved_state state;
		std::map<std::string, std::deque<display::outgoing_message>> outboxes{};
		std::map<std::string, std::unique_ptr<exported_display>> objects{};
	};

	void continue_reload();
	void answer_reloads();
	inheritance stop_changed(const config &next);
	void apply(const config &next, inheritance inherited);
	std::vector<served_display *> add_displays(const config &next);
	void start_display(served_display &added, inheritance &inherited);
	void set_triggers(const config &next);
	bool is_running(const std::string &name) const;
	bool any_is_starting();
	void apply_realtime(const realtime_options &options);
	void update();
	void redraw_all();
	void drop_held_by(const std::string &caller);
	std::size_t room() const;
	saved_state collect() const;

	wire_context &context_;
	bus_connection &bus_;
	const std::string config_path_;
	std::string config_checksum_;
	bool has_pages_ = false;
	bool has_broker_ = false;
	bool has_actions_ = false;
	std::optional<realtime_options> realtime_;
	std::string realtime_status_;
	wall_clock clock_;
	state_store store_;
	std::list<served_display> displays_;
	/// A good config that has been read, and waits for the reload before it to end.
	std::optional<config_file> next_config_;
	std::vector<reload_reply> reload_replies_;
	timer reload_deadline_;
	fd_watch news_;
	subscription departures_;
};

} // namespace tm163x
