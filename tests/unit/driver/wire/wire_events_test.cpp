// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/base/log.hpp"
#include "wired_chip.hpp"

namespace tm163x {

class wire_events : public testing::Test {
protected:
	void SetUp() override { set_log_threshold(log_level::debug); }
	void TearDown() override { set_log_threshold(log_level::info); }
};

TEST_F(wire_events, none_is_kept_while_the_debug_log_is_off)
{
	wired_chip wired("tm1637", 300ns);
	chip_driver driver(wired.info, wired.lines(), std::nullopt);

	set_log_threshold(log_level::info);
	wired.chip.bytes_to_lose = 1;
	ASSERT_EQ(driver.exchange(awkward_state, false), fault::none);
	ASSERT_EQ(driver.statistics().retries, 1U);
	EXPECT_FALSE(driver.events().take_news());
	EXPECT_FALSE(driver.events().next());
}

TEST_F(wire_events, a_measurement_that_fails_names_the_short)
{
	wired_chip wired("tm1637", 300ns);
	chip_driver driver(wired.info, wired.lines(), std::nullopt);

	wired.circuit.set_short(wired_chip::clk_line, false);
	ASSERT_EQ(driver.exchange(awkward_state, false), fault::clk_low);
	EXPECT_TRUE(driver.events().take_news());
	EXPECT_TRUE(describe(driver.events().next().value(), { "GPIO23", "GPIO24", "" })
			    .starts_with("could not measure the wires: CLK (GPIO23) is stuck low"));
}

TEST_F(wire_events, those_that_do_not_fit_are_counted)
{
	constexpr unsigned recorded = 100;
	wire_event_queue queue;
	unsigned kept = 0;

	for (unsigned i = 0; i < recorded; i++)
		queue.record({});
	while (queue.next())
		kept++;
	ASSERT_LT(kept, recorded);

	queue.record({});
	queue.record({});
	EXPECT_EQ(queue.next().value().lost_before, recorded - kept);
	EXPECT_EQ(queue.next().value().lost_before, 0U);
}

} // namespace tm163x
