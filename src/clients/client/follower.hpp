// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Follows the daemon through its reloads, restarts and hangs, for every program that outlives it.
/// It never waits for the daemon, and never runs the loop.

#include "clients/client/call_queue.hpp"
#include "clients/client/connection_monitor.hpp"
#include "clients/client/daemon_proxy.hpp"

namespace tm163x {

class follower {
public:
	/// Either may be empty.
	struct listeners {
		/// The daemon has answered a handshake: it is new, has reloaded, or was silent.
		std::function<void(const daemon_state &, const std::vector<display_state> &)>
			on_answer{};
		/// Gets `absent` or `silent`.
		std::function<void(connection_state)> on_loss{};
	};

	/// One of @p actions runs soon after the loop starts. See class connection_monitor for @p
	/// heartbeat.
	follower(daemon_proxy &daemon, listeners actions,
		 std::optional<milliseconds> heartbeat = std::nullopt);

	connection_state state() const { return monitor_.state(); }
	const name_owner &owner() const { return owner_; }
	/// As the last handshake gave it.
	instant clock_unset_since() const { return daemon_state_.clock_unset_since; }
	bool is_lost() const { return monitor_.is_lost(); }
	/// Asks a daemon that is there for its config and displays again.
	void start_handshake();

	/// Calls the daemon that is there now, so that the bus cannot start one that was stopped on
	/// purpose. It passes the queue, and is for a call that changes nothing.
	pending_call start_call(const method_call &wanted, result_handler on_end);
	/// Makes the call once the daemon is ready, and again if it goes unanswered. A transient
	/// one fails instead. Throws limit_exceeded if @p limit others are waiting.
	void enqueue(queued_call wanted, std::size_t limit = SIZE_MAX);
	void withdraw(const void *owner) { calls_.withdraw(owner); }
	/// Those of the calls for @p display that have yet to end.
	std::set<std::string> queued_subjects(const std::string &display) const
	{
		return calls_.subjects(display);
	}
	/// The `start` of a queued_call that is just @p wanted.
	call_start to_start(method_call wanted);

private:
	void on_new_owner();
	void step();
	void ask(connection_monitor::request request);
	void on_handshake_done();
	void on_lost();
	void start_next_call(bool has_just_answered);
	void on_call_end(const call_result &result);

	daemon_proxy &daemon_;
	const listeners listeners_;
	connection_monitor monitor_;
	/// As step() last left it.
	connection_state last_state_ = connection_state::handshake;
	name_owner owner_;
	/// The answers to the handshake.
	daemon_state daemon_state_;
	std::vector<display_state> displays_;
	pending_call request_;
	call_queue calls_;
	timer next_step_;
	subscription reloads_;
};

/// "tm163xd is not running" or "tm163xd does not answer".
const char *describe_loss(connection_state state);

} // namespace tm163x
