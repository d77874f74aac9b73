// SPDX-License-Identifier: MIT

#include <cstdlib>

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clients/process/child_process.hpp"
#include <gtest/gtest.h>

namespace tm163x {

TEST(child_process, an_exception_ends_the_child_and_is_its_last_word)
{
	event_loop loop;
	bool has_ended = false;
	const pid_t parent = getpid();

	try {
		const child_process child(
			loop, []() -> int { throw std::runtime_error("no memory"); },
			{ .max_output_bytes = 100 }, [&] { has_ended = true; });

		loop.run_until([&] { return has_ended; });
		EXPECT_EQ(WEXITSTATUS(child.result().status), 1);
		EXPECT_EQ(child.result().errors, "no memory");
	} catch (const std::runtime_error &) {
		// A child that comes this far must not run the other tests.
		if (getpid() != parent)
			_exit(0);
		throw;
	}
}

TEST(child_process, one_that_outlives_its_object_is_reaped_by_the_loop)
{
	event_loop loop;
	siginfo_t child{};

	{
		const child_process sleeper(
			loop, [] { return pause(); }, { .max_output_bytes = 1 }, nullptr);
	}
	EXPECT_TRUE(loop.run_until(
		[&] { return waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) < 0; }, 60s));
}

} // namespace tm163x
