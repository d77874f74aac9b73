// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Hears the signals of all displays at once. That takes one match rule for each kind, of the 512
/// that the system bus allows a connection.

#include <map>
#include <set>

#include "tm163x/base/bus/connection.hpp"
#include "tm163x/model/keypad/event_names.hpp"

namespace tm163x {

struct key_signal {
	/// That of the display on the bus.
	std::string path;
	/// One of key_action_names.
	std::string event;
	unsigned key;
	std::string name;
	std::uint64_t monotonic_usec;
};

/// Passes key signals on, with one release for each press even if the daemon is killed while a key
/// is down.
class key_listener {
public:
	key_listener(bus_connection &bus, std::function<void(const key_signal &)> on_key);

	/// Gives a release for each key that is down. Call it when the daemon or the bus has gone.
	void release_all();

private:
	/// The path of its display, and its number.
	using key_id = std::pair<std::string, unsigned>;

	void pass_on(const key_signal &signal);

	const std::function<void(const key_signal &)> on_key_;
	/// The name of each key that is down.
	std::map<key_id, std::string> keys_down_;
	/// The keys that release_all() has released, and that have not been pressed since. The next
	/// daemon may find one still down before it can be heard, and so send only its release.
	std::set<key_id> released_early_;
	subscription subscription_;
};

/// A key has done what an entry of its display's actions names.
struct trigger_signal {
	/// That of the display on the bus.
	std::string path;
	/// That of the config in which `entry` counts.
	std::string config_checksum;
	unsigned entry;
	std::uint64_t monotonic_usec;
	/// If this is set, the signal only tells that a press of that key has ended.
	std::optional<unsigned> released_key{};
};

/// Takes the signal only from @p daemon, which must outlive the result.
subscription on_trigger(bus_connection &bus, const name_owner &daemon,
			std::function<void(const trigger_signal &)> action);

/// @p action gets the path of a display whose held indicators have changed.
subscription on_held_indicators_change(bus_connection &bus,
				       std::function<void(const std::string &path)> action);

/// @p action gets the display's path, and whether only `Segments` has changed, as in a blink.
subscription
on_display_change(bus_connection &bus,
		  std::function<void(const std::string &path, bool only_segments)> action);

/// @p action gets the display's path, and the priority and the reason of a content that has ended.
subscription on_content_end(
	bus_connection &bus,
	std::function<void(const std::string &path, unsigned priority, const std::string &reason)>
		action);

} // namespace tm163x
