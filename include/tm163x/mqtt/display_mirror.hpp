// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the bridge knows of the daemon's displays, kept up to date from the daemon's signals.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/client/key_relay.hpp"

namespace tm163x::mqtt {

class display_mirror {
public:
	/// These run from the loop or from within the calls below, and must not call the daemon.
	struct listeners {
		std::function<void(const display_state &)> on_state;
		std::function<void(const std::string &display, const key_signal &)> on_key;
	};

	display_mirror(daemon_proxy &daemon, listeners actions);

	/// Asks the daemon which displays it has. Throws a failure.
	void list_again();
	/// Shows each display as offline, and releases its keys, since the daemon is gone or
	/// silent.
	void lose_daemon(const std::string &status);

	/// Whether refresh() has something to do.
	bool is_refresh_due() const { return is_refresh_due_; }
	/// Reads the displays that have changed. Do not call it from a callback. Throws a failure
	/// if the daemon does not answer.
	void refresh();

	std::vector<display_state> all() const;
	/// In any letter case. Null if there is no such display.
	const display_state *find(const std::string &name) const;

private:
	struct entry {
		display_state state{};
		key_relay keys{};
		bool has_changed = false;
	};

	void on_change(const std::string &path);

	daemon_proxy &daemon_;
	const listeners listeners_;
	/// By their paths on the bus.
	std::map<std::string, entry> displays_;
	timer next_refresh_;
	instant last_refresh_{};
	bool is_refresh_due_ = false;
	bus_handle changes_;
	bus_handle keys_;
};

} // namespace tm163x::mqtt
