// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/button_task.hpp"

#include "tm163x/model/keypad/keypad.hpp"
#include <gtest/gtest.h>

namespace tm163x {
namespace {

struct counted_input final : input_line {
	std::optional<bool> get() noexcept override
	{
		reads++;
		return level;
	}

	std::optional<bool> level;
	unsigned reads = 0;
};

/// Key 0 is active low, and key 1 active high.
struct polled_buttons {
	polled_buttons()
	{
		low->level = true;
		high->level = false;
		run_for(1s);
	}

	void run_for(nanoseconds time)
	{
		end += time;
		while (task.due() <= end) {
			news += task.serve(task.due());
			while (const auto sample = task.next_sample())
				for (const key_event &event : pad.feed(*sample))
					presses += event.action == key_action::pressed;
		}
	}

	std::shared_ptr<counted_input> low = std::make_shared<counted_input>();
	std::shared_ptr<counted_input> high = std::make_shared<counted_input>();
	button_task task{ { { low, false }, { high, true } }, {} };
	keypad pad{ { { 0, "low", key_source::buttons }, { 1, "high", key_source::buttons } }, {} };
	instant end{};
	unsigned news = 0, presses = 0;
};

} // namespace

TEST(buttons, each_is_down_at_its_active_level_until_the_controller_goes)
{
	polled_buttons buttons;

	EXPECT_EQ(buttons.pad.pressed(), bytes{});
	buttons.low->level = false;
	buttons.run_for(100ms);
	EXPECT_EQ(buttons.pad.pressed(), bytes{ 0 });
	buttons.high->level = true;
	buttons.run_for(100ms);
	EXPECT_EQ(buttons.pad.pressed(), (bytes{ 0, 1 }));
	buttons.high->level.reset();
	buttons.run_for(100ms);
	EXPECT_EQ(buttons.pad.pressed(), bytes{});
}

TEST(buttons, idle_ones_are_read_30_times_a_second_and_do_not_wake_the_main_thread)
{
	polled_buttons buttons;

	buttons.low->reads = 0;
	buttons.news = 0;
	buttons.run_for(10s);
	EXPECT_LE(buttons.low->reads, 300U);
	EXPECT_EQ(buttons.news, 0U);
}

TEST(buttons, a_tap_of_40_ms_that_bounces_as_it_ends_is_one_press)
{
	polled_buttons buttons;

	for (unsigned taps = 1; taps <= 34; taps++) {
		buttons.low->level = false;
		buttons.run_for(40ms);
		for (int bounce = 0; bounce < 9; bounce++) {
			buttons.low->level = bounce % 2 == 0;
			buttons.run_for(1ms);
		}
		buttons.run_for(keys_idle_after + milliseconds(taps));
		EXPECT_EQ(buttons.presses, taps);
	}
}

} // namespace tm163x
