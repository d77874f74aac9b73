// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Takes commands from the broker to the daemon, and says on the `error` topic why one is refused.

#include "clients/client/pages_proxy.hpp"
#include "clients/mqtt/broker_link.hpp"
#include "clients/mqtt/commands.hpp"
#include "clients/mqtt/display_mirror.hpp"
#include "clients/mqtt/publisher.hpp"
#include "clients/mqtt/topics.hpp"

namespace tm163x::mqtt {

/// The topics that take commands for @p display, or with "+", for all displays.
std::vector<std::string> command_filters_of(const topic_names &topics, const std::string &display);

class command_runner {
public:
	/// All but @p topics must outlive this.
	command_runner(daemon_proxy &connection, follower &daemon, broker_link &link,
		       publisher &publications, const display_mirror &displays, topic_names topics);
	~command_runner() { daemon_.withdraw(this); }

	/// Queues what @p received asks for, if it is a command.
	void on_message(const message &received);
	/// The retained commands that come with a connection are obeyed again.
	void note_new_connection();
	/// For a display that is new, and so has missed those, or that has lost its state. A
	/// command that still waits for the daemon is newer, and stays.
	void fetch_retained_commands(const std::string &display);

private:
	void enqueue(const received_command &wanted);
	void refuse(const std::string &display, const std::string &origin,
		    const std::string &reason);
	void note_text(const received_command &wanted, const display_state &display);

	follower &daemon_;
	pages_proxy pages_;
	broker_link &link_;
	publisher &publications_;
	const display_mirror &displays_;
	const topic_names topics_;
	/// By display, the topics obeyed on this connection. A page's wildcard may bring their
	/// retained messages again.
	std::map<std::string, std::set<std::string>> obeyed_;
	/// By display, the subjects that were waiting when its retained commands were fetched.
	std::map<std::string, std::set<std::string>> newer_subjects_;
};

} // namespace tm163x::mqtt
