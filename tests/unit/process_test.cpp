// SPDX-License-Identifier: MIT

#include <cstdlib>

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clients/process/child_process.hpp"
#include "temp_tree.hpp"
#include "tm163x/config/config.hpp"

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

/// The bridge reads the config while its login thread reads the environment.
TEST(environment, checking_a_clock_with_a_zone_does_not_change_it)
{
	static std::string zone = "TZ=UTC";

	putenv(zone.data());
	parse_config("[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n"
		     "page = { show = 'clock', timezone = 'Asia/Tokyo' }",
		     "f");
	// Setting it and then setting it back would leave a copy there.
	EXPECT_EQ(static_cast<const void *>(std::getenv("TZ")), zone.data() + 3);
	unsetenv("TZ");
}

/// qemu-user opens such a file whatever the flags, so this also looks at the size of an offset.
TEST(files, one_of_over_2_gb_can_be_read)
{
	const temp_tree tree;

	tree.put("log", "first");
	std::filesystem::resize_file(tree.root / "log", 3ULL << 30);
	EXPECT_EQ(read_file(tree.root / "log", 5), "first");
	EXPECT_EQ(sizeof(off_t), 8U);
}

} // namespace tm163x
