// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells a broker's stored copy of an old message from one that is news. It does no I/O.

#include <map>
#include <vector>

#include "clients/mqtt/topics.hpp"
#include "tm163x/base/time.hpp"

namespace tm163x::mqtt {

/**
 * A broker sends its stored copy of a topic at each connection. That is news if it was published
 * while the bridge was away, and stale if later messages were not retained. MQTT 3.1.1 does not say
 * which messages are retained as they pass. So this remembers all that the copy may be, and has
 * the broker asked for its copy a little after there came to be a doubt.
 */
class stored_copies {
public:
	/// Returns false for a stored copy that has been heard before.
	bool note(const message &received, instant now);
	bool knows(const std::string &topic) const { return topics_.contains(topic); }
	/// From here on, any topic may have a stored copy that has not been heard.
	void note_new_connection();

	/// The topics whose stored copy should be fetched now.
	std::vector<std::string> take_due(instant now);
	instant deadline() const { return deadline_; }

private:
	struct record {
		/// The hashes of what the broker may hold, oldest first.
		std::vector<std::size_t> candidates{};
		instant last_heard{};
		/// Heard on this connection, so no message of it can have been missed.
		bool is_up_to_date = false;
		bool needs_fetch = false;
		/// A fetch has brought nothing, so its sender does not retain.
		bool seems_unretained = false;
	};

	std::map<std::string, record> topics_;
	instant deadline_ = never;
};

} // namespace tm163x::mqtt
