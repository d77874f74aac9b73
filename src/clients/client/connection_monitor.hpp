// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The state of a client's connection to the daemon. Events and a time go in, and the requests to
/// send come out.

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

/**
 * | state     | means                                   | ends with                               |
 * | absent    | no daemon is on the bus                 | its arrival: handshake                  |
 * | handshake | it is asked for its config and displays | the answer: ready; none: silent         |
 * | ready     | calls go to it                          | a reload: handshake; a ping: pinging    |
 * | pinging   | it is asked whether it is still there   | the answer: ready; none: silent         |
 * | silent    | it hangs; the handshake is repeated     | the answer: ready                       |
 *
 * Its departure leads from any state to absent.
 */
enum class connection_state { absent, handshake, ready, pinging, silent };

/// A daemon that takes longer than this to answer a request counts as silent.
inline constexpr milliseconds longest_silence = 5s;

class connection_monitor {
public:
	enum class request { none, handshake, ping };

	/// With a @p heartbeat, a daemon that has not been heard for so long is pinged.
	explicit connection_monitor(std::optional<milliseconds> heartbeat) : heartbeat_(heartbeat)
	{
	}

	void daemon_left();
	/// The daemon has arrived or reloaded, or has let a call go unanswered.
	void start_handshake(instant now);
	/// Has a daemon that is ready prove it.
	void ping(instant now);
	void request_answered(instant now);
	void request_failed(instant now);
	/// A call may wait long for a slow chip, so meanwhile only a ping can tell a hung daemon.
	void set_call_waiting(bool is_waiting, instant now);

	/// What to ask now, in place of any request that is still open.
	request advance(instant now);
	/// When advance() next has something to do.
	instant deadline() const { return std::min(ask_at_, silent_at_); }

	connection_state state() const { return state_; }
	bool is_lost() const
	{
		return state_ == connection_state::absent || state_ == connection_state::silent;
	}

private:
	void plan_next_ping(instant now);

	const std::optional<milliseconds> heartbeat_;
	connection_state state_ = connection_state::absent;
	bool is_call_waiting_ = false;
	instant ask_at_ = never;
	instant silent_at_ = never;
};

} // namespace tm163x
