// SPDX-License-Identifier: MIT

#include "tm163x/base/unset_clock.hpp"

#include "temp_tree.hpp"

namespace tm163x {
namespace {

/// A Pi that has booted with the time of its last shutdown.
struct booted_pi : temp_tree {
	booted_pi() { put("run/tm163x-clock/.keep", ""); }

	instant unset_since(nanoseconds uptime, nanoseconds step = 0s,
			    bool is_synchronised = false) const
	{
		return clock_unset_since({ instant(uptime), old_time + uptime + step },
					 is_synchronised, root);
	}

	const wall_instant old_time{ 1790000000s };
};

} // namespace

TEST(unset_clock, lasts_until_a_step_and_never_returns)
{
	const booted_pi pi;

	EXPECT_EQ(pi.unset_since(9s), instant(9s));
	EXPECT_EQ(pi.unset_since(100h), instant(9s));
	EXPECT_EQ(pi.unset_since(101h, 1s), never);
	EXPECT_EQ(pi.unset_since(102h), never);
}

TEST(unset_clock, ends_with_an_answer_of_ntp)
{
	const booted_pi pi;

	EXPECT_EQ(pi.unset_since(9s, 0s, /*is_synchronised=*/true), never);
	std::filesystem::remove(pi.root / "run/tm163x-clock/unset");
	pi.put("run/systemd/timesync/synchronized", "");
	EXPECT_EQ(pi.unset_since(9s), never);
}

TEST(unset_clock, takes_only_a_plausible_time_from_a_clock_chip)
{
	const booted_pi pi;

	pi.put("sys/class/rtc/rtc0/since_epoch", "12\n");
	EXPECT_EQ(pi.unset_since(9s), instant(9s));
	pi.put("sys/class/rtc/rtc1/since_epoch", "1790000009\n");
	EXPECT_EQ(pi.unset_since(9s), never);
}

TEST(unset_clock, cannot_be_told_without_the_folder_that_a_boot_makes)
{
	const temp_tree empty;

	EXPECT_EQ(clock_unset_since({ instant(9s), {} }, false, empty.root), never);
}

} // namespace tm163x
