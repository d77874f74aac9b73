// SPDX-License-Identifier: MIT

#include "stack_fixture.hpp"

namespace tm163x {

TEST_F(stack_on_a_fake_clock, the_highest_priority_shows_and_the_one_below_comes_back)
{
	show({ .text = "1" });
	show({ .text = "9",
	       .options = { { "priority", integer(9) }, { "timeout_ms", integer(500) } } });
	show({ .text = "5",
	       .options = { { "priority", integer(5) }, { "timeout_ms", integer(900) } } });
	EXPECT_EQ(at(499ms).text, "9");
	EXPECT_EQ(next_change(499ms), 500);
	EXPECT_EQ(endings_at(500ms), "9 timeout");
	EXPECT_EQ(at(500ms).text, "5");
	shown.contents().dismiss(5);
	EXPECT_EQ(endings_at(501ms), "5 dismissed");
	EXPECT_EQ(at(501ms).text, "1");
}

TEST_F(stack_on_a_fake_clock, covered_content_still_times_out_on_time)
{
	show({ .text = "1", .options = { { "timeout_ms", integer(100) } } });
	show({ .text = "2", .options = { { "priority", integer(1) } } });
	EXPECT_EQ(next_change(0ms), 100);
	EXPECT_EQ(endings_at(100ms), "0 timeout");
}

TEST_F(stack_on_a_fake_clock, each_content_ends_once_and_for_its_own_reason)
{
	show({ .text = "1", .options = { { "timeout_ms", integer(100) } } });
	show({ .text = "2" }, 100ms);
	show({ .text = "3" }, 100ms);
	shown.contents().clear();
	shown.contents().clear();
	EXPECT_EQ(endings_at(100ms), "0 timeout, 0 replaced, 0 replaced");
}

TEST_F(stack_on_a_fake_clock, only_held_content_leaves_with_its_caller)
{
	show({ .text = "1" }, 0ms, ":1.7");
	show({ .text = "2", .options = { { "priority", integer(2) }, { "hold", true } } }, 0ms,
	     ":1.7");
	show({ .text = "3", .options = { { "priority", integer(1) }, { "hold", true } } }, 0ms,
	     ":1.8");
	shown.contents().drop(":1.7");
	EXPECT_EQ(endings_at(0ms), "2 disconnected");
}

TEST_F(stack_on_a_fake_clock, content_may_have_a_brightness_of_its_own)
{
	show({ .text = "1", .options = { { "brightness", integer(7) } } });
	shown.light().set_brightness(1);
	EXPECT_EQ(at(0ms).chip.control, 0x8f);
	shown.contents().clear();
	EXPECT_EQ(at(0ms).chip.control, 0x89);
}

TEST_F(stack_on_a_fake_clock, off_keeps_a_chip_with_keys_scanning)
{
	display_model with_keys(chip, board_on("tm1636", "clock4"), system_zones, { 3, "8888" },
				true, start);

	shown.light().set_power(false);
	with_keys.light().set_power(false);
	EXPECT_EQ(at(0ms).chip.control, 0x83);
	EXPECT_EQ(with_keys.advance({ start, {} }).chip, (chip_state{ {}, 0x8b }));
}

TEST_F(stack_on_a_fake_clock, a_restore_gives_way_to_presets_that_have_been_edited)
{
	show({ .text = "1" });
	shown.light().set_brightness(6);

	display_model same(chip, board_on("tm1636", "clock4"), system_zones, {}, false, start);
	display_model edited(chip, board_on("tm1636", "clock4"), system_zones, { 0, "new" }, false,
			     start);

	same.restore(shown.save(), start);
	edited.restore(shown.save(), start);
	EXPECT_EQ(same.advance({ start, {} }).text, "1");
	EXPECT_EQ(same.advance({ start, {} }).brightness, 6);
	EXPECT_EQ(edited.advance({ start, {} }).text, "new");
	EXPECT_EQ(edited.advance({ start, {} }).brightness, 0);
}

TEST_F(stack_on_a_fake_clock, a_restore_dismisses_what_no_longer_fits)
{
	display_model wide(*find_chip("tm1637"), board_on("tm1637", "dots6"), system_zones, {},
			   false, start);

	wide.contents().show({ .kind = &kinds::segments,
			       .frames = { bytes(6, 1) },
			       .options = { { "priority", integer(4) } } },
			     "", start);
	shown.restore(wide.save(), start);
	EXPECT_EQ(endings_at(0ms), "4 dismissed");
}

} // namespace tm163x
