// SPDX-License-Identifier: MIT

#include "clients/client/connection_monitor.hpp"

namespace tm163x {
namespace {

/// After a request that has failed, and between two pings while a call waits.
constexpr milliseconds time_between_requests = 1s;

} // namespace

void connection_monitor::daemon_left()
{
	state_ = connection_state::absent;
	ask_at_ = never;
	silent_at_ = never;
}

void connection_monitor::start_handshake(instant now)
{
	ask_at_ = now;
	if (state_ == connection_state::silent)
		return;
	state_ = connection_state::handshake;
	silent_at_ = now + longest_silence;
}

void connection_monitor::ping(instant now)
{
	if (state_ == connection_state::ready)
		ask_at_ = now;
}

void connection_monitor::request_answered(instant now)
{
	state_ = connection_state::ready;
	silent_at_ = never;
	plan_next_ping(now);
}

void connection_monitor::request_failed(instant now)
{
	ask_at_ = now + time_between_requests;
}

void connection_monitor::set_call_waiting(bool is_waiting, instant now)
{
	is_call_waiting_ = is_waiting;
	if (state_ == connection_state::ready)
		plan_next_ping(now);
}

void connection_monitor::plan_next_ping(instant now)
{
	if (is_call_waiting_)
		ask_at_ = now + time_between_requests;
	else
		ask_at_ = heartbeat_ ? now + *heartbeat_ : never;
}

connection_monitor::request connection_monitor::advance(instant now)
{
	if (now >= silent_at_) {
		// The client needs all the news after a silence, which a ping does not bring.
		if (state_ == connection_state::pinging)
			ask_at_ = now;
		state_ = connection_state::silent;
		silent_at_ = never;
	}
	if (now < ask_at_)
		return request::none;
	ask_at_ = never;
	if (state_ == connection_state::ready) {
		state_ = connection_state::pinging;
		silent_at_ = now + longest_silence;
	}
	return state_ == connection_state::pinging ? request::ping : request::handshake;
}

} // namespace tm163x
