// SPDX-License-Identifier: MIT

#include "clients/client/contact.hpp"

namespace tm163x {
namespace {

/// After a question that has failed, and between two pings while a call waits.
constexpr milliseconds time_between_questions = 1s;

} // namespace

void contact::daemon_left()
{
	state_ = contact_state::absent;
	ask_at_ = never;
	silent_at_ = never;
}

void contact::greet(instant now)
{
	ask_at_ = now;
	if (state_ == contact_state::silent)
		return;
	state_ = contact_state::greeting;
	silent_at_ = now + longest_silence;
}

void contact::ping(instant now)
{
	if (state_ == contact_state::ready)
		ask_at_ = now;
}

void contact::question_answered(instant now)
{
	state_ = contact_state::ready;
	silent_at_ = never;
	plan_next_ping(now);
}

void contact::question_failed(instant now)
{
	ask_at_ = now + time_between_questions;
}

void contact::set_call_waiting(bool is_waiting, instant now)
{
	is_call_waiting_ = is_waiting;
	if (state_ == contact_state::ready)
		plan_next_ping(now);
}

void contact::plan_next_ping(instant now)
{
	if (is_call_waiting_)
		ask_at_ = now + time_between_questions;
	else
		ask_at_ = heartbeat_ ? now + *heartbeat_ : never;
}

contact::question contact::advance(instant now)
{
	if (now >= silent_at_) {
		// The client needs all the news after a silence, which a ping does not bring.
		if (state_ == contact_state::pinging)
			ask_at_ = now;
		state_ = contact_state::silent;
		silent_at_ = never;
	}
	if (now < ask_at_)
		return question::none;
	ask_at_ = never;
	if (state_ == contact_state::ready) {
		state_ = contact_state::pinging;
		silent_at_ = now + longest_silence;
	}
	return state_ == contact_state::pinging ? question::ping : question::greeting;
}

} // namespace tm163x
