// SPDX-License-Identifier: MIT

#include <gtest/gtest.h>

#include "clients/client/connection_monitor.hpp"

namespace tm163x {
namespace {

using request = connection_monitor::request;

instant at(milliseconds time)
{
	return instant(time);
}

connection_monitor ready_monitor(std::optional<milliseconds> heartbeat = std::nullopt)
{
	connection_monitor daemon(heartbeat);

	daemon.start_handshake(at(0s));
	daemon.advance(at(0s));
	daemon.request_answered(at(0s));
	return daemon;
}

} // namespace

TEST(connection_monitor, a_daemon_that_answers_is_left_in_peace)
{
	const connection_monitor daemon = ready_monitor();

	EXPECT_EQ(daemon.state(), connection_state::ready);
	EXPECT_EQ(daemon.deadline(), never);
}

TEST(connection_monitor, a_handshake_that_fails_is_made_again_until_it_is_answered)
{
	connection_monitor daemon = ready_monitor();

	daemon.start_handshake(at(10s));
	EXPECT_EQ(daemon.advance(at(10s)), request::handshake);
	for (milliseconds now = 10s; now < 30s; now += 1s) {
		daemon.request_failed(at(now));
		EXPECT_EQ(daemon.advance(at(now + 999ms)), request::none);
		EXPECT_EQ(daemon.advance(at(now + 1s)), request::handshake);
		EXPECT_EQ(daemon.is_lost(), now + 1s >= 15s);
	}
	daemon.request_answered(at(30s));
	EXPECT_EQ(daemon.state(), connection_state::ready);
}

TEST(connection_monitor, a_heartbeat_finds_a_silent_daemon_and_a_handshake_follows)
{
	connection_monitor daemon = ready_monitor(20s);

	EXPECT_EQ(daemon.deadline(), at(20s));
	EXPECT_EQ(daemon.advance(at(20s)), request::ping);
	EXPECT_EQ(daemon.deadline(), at(25s));
	EXPECT_EQ(daemon.advance(at(25s)), request::handshake);
	EXPECT_EQ(daemon.state(), connection_state::silent);
	// The signal of a reload is no answer.
	daemon.start_handshake(at(26s));
	EXPECT_EQ(daemon.state(), connection_state::silent);
}

TEST(connection_monitor, only_a_call_that_takes_long_causes_pings)
{
	connection_monitor daemon = ready_monitor();

	daemon.set_call_waiting(true, at(1s));
	daemon.set_call_waiting(false, at(1002ms));
	EXPECT_EQ(daemon.deadline(), never);

	daemon.set_call_waiting(true, at(5s));
	for (milliseconds now = 6s; now < 20s; now += 1s) {
		EXPECT_EQ(daemon.advance(at(now)), request::ping);
		daemon.request_answered(at(now));
	}
	EXPECT_EQ(daemon.state(), connection_state::ready);
}

TEST(connection_monitor, a_reload_during_a_ping_leads_to_a_handshake)
{
	connection_monitor daemon = ready_monitor();

	daemon.ping(at(1s));
	EXPECT_EQ(daemon.advance(at(1s)), request::ping);
	daemon.start_handshake(at(2s));
	EXPECT_EQ(daemon.advance(at(2s)), request::handshake);
}

TEST(connection_monitor, a_daemon_that_has_left_is_asked_nothing)
{
	connection_monitor daemon = ready_monitor(20s);

	daemon.daemon_left();
	daemon.ping(at(1s));
	daemon.set_call_waiting(true, at(1s));
	EXPECT_EQ(daemon.deadline(), never);
	EXPECT_EQ(daemon.state(), connection_state::absent);
}

} // namespace tm163x
