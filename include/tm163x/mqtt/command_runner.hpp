// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Takes commands from the broker to the daemon, and says on the `error` topic why one is refused.

#include "tm163x/mqtt/broker_link.hpp"
#include "tm163x/mqtt/command_queue.hpp"
#include "tm163x/mqtt/display_mirror.hpp"
#include "tm163x/mqtt/topics.hpp"

namespace tm163x::mqtt {

class command_runner {
public:
	/// @p link and @p displays must outlive this.
	command_runner(broker_link &link, display_mirror &displays, topic_names topics);

	/// What on_message() needs to hear for @p display, or with "+", for all displays.
	std::vector<std::string> filters(const std::string &display) const;
	/// Queues what @p received asks for, if it is a command.
	void on_message(const message &received, bool daemon_runs);

	bool has_work() const { return !queue_.empty(); }
	/// Makes the oldest command. This waits for the daemon, so do not call it from a callback.
	void run_next();

private:
	void refuse(const std::string &display, const std::string &origin,
		    const std::string &reason);
	void warn_once(const command &wanted);

	broker_link &link_;
	display_mirror &displays_;
	const topic_names topics_;
	command_queue queue_;
	std::set<warning_kind> warnings_given_;
};

} // namespace tm163x::mqtt
