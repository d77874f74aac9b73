// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells a retained message that has been heard before from a new one. It does no I/O.

#include <map>
#include <vector>

#include "clients/mqtt/topics.hpp"
#include "tm163x/base/time.hpp"

namespace tm163x::mqtt {

/**
 * A broker sends a topic's retained message at each connection. That is new if it was published
 * while the bridge was away, and stale if later messages were not retained. MQTT 3.1.1 does not
 * mark a live message as retained. So this remembers each message that may be the retained one, and
 * asks the broker which it is ten seconds after a new one has come.
 */
class retained_messages {
public:
	/// Returns false for a retained message that has been heard before.
	bool note(const message &received, instant now);
	bool knows(const std::string &topic) const { return topics_.contains(topic); }
	/// From here on, any topic may have a retained message that has not been heard.
	void note_new_connection();

	/// The topics whose retained message should be fetched now.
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
