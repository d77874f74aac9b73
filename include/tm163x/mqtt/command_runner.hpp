// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Takes commands from the broker to the daemon, and says on the `error` topic why one is refused.

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/mqtt/broker_link.hpp"
#include "tm163x/mqtt/command_queue.hpp"
#include "tm163x/mqtt/display_mirror.hpp"
#include "tm163x/mqtt/topics.hpp"

namespace tm163x::mqtt {

class command_runner {
public:
	/// The first three must outlive this.
	command_runner(daemon_proxy &daemon, broker_link &link, const display_mirror &displays,
		       topic_names topics);

	/// What on_message() needs to hear for @p display, or with "+", for all displays.
	std::vector<std::string> filters(const std::string &display) const;
	/// Queues what @p received asks for, if it is a command.
	void on_message(const message &received, bool daemon_answers);
	/// Refuses the waiting commands that would show late, since the daemon is gone or silent.
	void lose_daemon();
	/// Call it when the daemon or its displays are new.
	void forget_displays() { proxies_.clear(); }

	bool has_work() const { return !queue_.empty(); }
	/// Makes the oldest command. Do not call it from a callback. Throws a failure if the daemon
	/// does not answer.
	void run_next();

private:
	void refuse(const std::string &display, const std::string &origin,
		    const std::string &reason);
	void warn_once(const command &wanted);

	daemon_proxy &daemon_;
	broker_link &link_;
	const display_mirror &displays_;
	const topic_names topics_;
	command_queue queue_;
	/// By the display's name. Each is made for its first command.
	std::map<std::string, display_proxy> proxies_;
	std::set<warning_kind> warnings_given_;
};

} // namespace tm163x::mqtt
