// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/driver/wire/wire_thread.hpp"
#include "wired_chip.hpp"

namespace tm163x {

TEST(wire_thread, serves_one_chip_while_others_come_and_go)
{
	wired_chip staying("tm1637", 300ns), visiting("tm1638", 300ns);
	chip_task first(staying.info, staying.lines(),
			{ std::nullopt, 10ms, poll_rate{ 5ms, 5ms } });
	wire_thread thread;

	thread.add(first);
	for (std::uint8_t round = 1; round <= 50; round++) {
		const chip_state state{ { round }, 0x88 };
		chip_task second(visiting.info, visiting.lines(), {});

		thread.add(second);
		first.want(state, round);
		second.want(state, 1);
		thread.remove(second);
		ASSERT_TRUE(visiting.holds(state));

		thread.wake();
		while (first.report().generation != round)
			ASSERT_TRUE(thread.news().wait_until(monotonic_now() + 60s));
		ASSERT_TRUE(staying.holds(state));
	}
	thread.remove(first);
	EXPECT_EQ(staying.chip.breaches() + visiting.chip.breaches(), 0U);
}

} // namespace tm163x
