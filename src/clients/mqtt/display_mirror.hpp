// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the bridge knows of the daemon's displays, kept up to date from the daemon's signals.

#include "clients/client/follower.hpp"

namespace tm163x::mqtt {

class display_mirror {
public:
	/// @p on_state gets each display that has changed, but not those of set_displays().
	display_mirror(daemon_proxy &connection, follower &daemon,
		       std::function<void(const display_state &)> on_state);

	void set_displays(const std::vector<display_state> &states);
	/// Shows each display as offline, since the daemon is gone or silent.
	void lose_daemon(const std::string &status);

	std::vector<display_state> all() const;
	/// In any letter case. Null if there is no such display.
	const display_state *find(const std::string &name) const;
	/// The same by its path on the bus.
	const display_state *at_path(const std::string &path) const;

private:
	struct entry {
		display_state state{};
		bool has_changed = false;
		/// Set while it is being read.
		pending_call reading{};
	};

	void on_change(const std::string &path, bool only_segments);
	void refresh();

	follower &daemon_;
	const std::function<void(const display_state &)> on_state_;
	/// By their paths on the bus.
	std::map<std::string, entry> displays_;
	timer next_refresh_;
	instant last_refresh_{};
	subscription changes_;
};

} // namespace tm163x::mqtt
