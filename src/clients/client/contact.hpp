// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// How a client stands with the daemon. Events and a time go in, and questions to ask come out.

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

/**
 * | state    | means                                    | ends with                              |
 * | absent   | no daemon is on the bus                  | its arrival: greeting                  |
 * | greeting | it is asked for its config and displays  | the answer: ready; or none: silent     |
 * | ready    | calls go to it                           | a reload: greeting; a doubt: pinging   |
 * | pinging  | it is asked whether it is still there    | the answer: ready; or none: silent     |
 * | silent   | it hangs, and is greeted until it stops  | the answer: ready                      |
 *
 * Its departure leads from any state to absent.
 */
enum class contact_state { absent, greeting, ready, pinging, silent };

/// A daemon that takes longer than this to answer a question counts as silent.
inline constexpr milliseconds longest_silence = 5s;

class contact {
public:
	enum class question { none, greeting, ping };

	/// With a @p heartbeat, a daemon that has not been heard for so long is pinged.
	explicit contact(std::optional<milliseconds> heartbeat) : heartbeat_(heartbeat) {}

	void daemon_left();
	/// The daemon has arrived or reloaded, or has let a call go unanswered.
	void greet(instant now);
	/// Has a daemon that is ready prove it.
	void ping(instant now);
	void question_answered(instant now);
	void question_failed(instant now);
	/// A call may wait long for a slow chip, so meanwhile only a ping can tell a hung daemon.
	void set_call_waiting(bool is_waiting, instant now);

	/// What to ask now, in place of any question that is still open.
	question advance(instant now);
	/// When advance() next has something to do.
	instant deadline() const { return std::min(ask_at_, silent_at_); }

	contact_state state() const { return state_; }
	bool is_lost() const
	{
		return state_ == contact_state::absent || state_ == contact_state::silent;
	}

private:
	void plan_next_ping(instant now);

	const std::optional<milliseconds> heartbeat_;
	contact_state state_ = contact_state::absent;
	bool is_call_waiting_ = false;
	instant ask_at_ = never;
	instant silent_at_ = never;
};

} // namespace tm163x
