// SPDX-License-Identifier: MIT

#include <gtest/gtest.h>

#include "clients/client/follower.hpp"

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

/// A queue whose calls only note that they were made, and how they ended.
struct noted_calls {
	void push(const std::string &subject, const std::string &name, const void *owner = nullptr,
		  std::size_t limit = SIZE_MAX)
	{
		const auto start = [this, name](const result_handler &) {
			notes.push_back(name);
			return pending_call();
		};
		const auto on_end = [this, name](const call_result &error) {
			if (error)
				notes.push_back(name + ": " + error->what());
		};

		queue.push({ "main", subject, start, on_end, owner }, limit);
	}

	std::string make_all()
	{
		while (queue.next()) {
			queue.start_next(nullptr);
			queue.finish(std::nullopt);
		}
		return join(notes);
	}

	call_queue queue;
	std::vector<std::string> notes;
};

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

TEST(call_queue, a_new_call_displaces_its_like_and_goes_last)
{
	noted_calls calls;

	calls.push("text", "old text");
	calls.push("power", "off");
	calls.push("text", "new text");
	EXPECT_EQ(calls.make_all(), "off, new text");
}

TEST(call_queue, one_call_is_open_at_a_time_and_can_be_made_again)
{
	noted_calls calls;

	calls.push("text", "text");
	calls.push("power", "off");
	calls.queue.start_next(nullptr);
	EXPECT_EQ(calls.queue.next(), nullptr);
	calls.queue.put_back();
	EXPECT_EQ(calls.make_all(), "text, text, off");
}

TEST(call_queue, a_call_that_is_put_back_does_not_undo_a_newer_one)
{
	noted_calls calls;

	calls.push("text", "old");
	calls.queue.start_next(nullptr);
	calls.push("text", "new");
	calls.queue.put_back();
	EXPECT_EQ(calls.make_all(), "old, new");
}

TEST(call_queue, an_owner_that_has_withdrawn_hears_no_more)
{
	for (const bool is_put_back : { false, true }) {
		noted_calls calls;

		calls.push("a", "open", &calls);
		calls.push("b", "waiting", &calls);
		calls.push("c", "other");
		calls.queue.start_next(nullptr);
		calls.queue.withdraw(&calls);
		if (is_put_back)
			calls.queue.put_back();
		else
			calls.queue.finish(failure(cause::other, "refused"));
		EXPECT_EQ(calls.make_all(), "open, other");
	}
}

TEST(call_queue, a_call_that_fails_while_it_waits_is_never_made)
{
	noted_calls calls;

	calls.push("a", "first");
	calls.push("b", "second");
	calls.queue.fail_waiting([](const queued_call &each) { return each.subject == "a"; },
				 { cause::other, "late" });
	EXPECT_EQ(calls.make_all(), "first: late, second");
}

TEST(call_queue, a_full_queue_still_takes_a_newer_value)
{
	noted_calls calls;

	calls.push("a", "old", nullptr, 1);
	EXPECT_THROW(calls.push("b", "other", nullptr, 1), limit_exceeded);
	calls.push("a", "new", nullptr, 1);
	EXPECT_EQ(calls.make_all(), "new");
}

} // namespace tm163x
