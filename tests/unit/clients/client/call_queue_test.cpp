// SPDX-License-Identifier: MIT

#include "clients/client/call_queue.hpp"

#include "tm163x/base/strings.hpp"
#include <gtest/gtest.h>

namespace tm163x {
namespace {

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
