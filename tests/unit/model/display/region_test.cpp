// SPDX-License-Identifier: MIT

// Content on part of a display, blinking digits and pauses.

#include "daemon/state/format.hpp"
#include "stack_fixture.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x {
namespace {

class part_of_a_display : public stack_on_a_fake_clock {
protected:
	static option_map on_digits(int priority, int first, int width)
	{
		return { { "priority", integer(priority) },
			 { "at", integer(first) },
			 { "width", integer(width) } };
	}

	std::string refusal(const show_request &request)
	{
		return message_of<bad_request>([&] { show(request); });
	}
};

class in_a_pause : public stack_on_a_fake_clock {
protected:
	void pause(bool paused, milliseconds time)
	{
		shown.contents().pause(0, paused, { start + time, wall_start + time });
	}
};

} // namespace

TEST_F(part_of_a_display, each_digit_shows_the_highest_content_that_has_it)
{
	show({ .text = "88:88" });
	show({ .text = "77", .options = on_digits(1, 2, 2) });
	EXPECT_EQ(digits_at(0ms), "7f ff 07 07");

	option_map options = on_digits(2, 1, 2);

	options.insert({ { "brightness", integer(6) }, { "timeout_ms", integer(50) } });
	show({ .kind = &kinds::number, .value = 1, .options = options });
	EXPECT_EQ(digits_at(0ms), "7f 00 06 07");
	EXPECT_EQ(at(0ms).text, "1");
	EXPECT_EQ(at(0ms).brightness, 6);
	EXPECT_EQ(digits_at(50ms), "7f ff 07 07");
	EXPECT_EQ(at(50ms).text, "77");
	EXPECT_EQ(at(50ms).brightness, 3);
}

TEST_F(part_of_a_display, content_fits_scrolls_and_finds_the_colon_in_its_own_digits)
{
	show({ .text = "1:2", .options = { { "at", integer(1) } } });
	EXPECT_EQ(digits_at(0ms), "00 86 5b 00");
	show({ .kind = &kinds::number, .value = 100, .options = on_digits(0, 0, 2) });
	EXPECT_EQ(digits_at(0ms), "40 40 00 00");
	show({ .kind = &kinds::level, .value = 0.5, .options = on_digits(0, 2, 2) });
	EXPECT_EQ(digits_at(0ms), "00 00 36 00");
	show({ .text = "123", .options = on_digits(0, 1, 2) });
	EXPECT_EQ(digits_at(300ms), "00 5b 4f 00");
}

TEST_F(part_of_a_display, only_what_is_in_view_wakes_the_loop)
{
	show({ .text = "123", .options = on_digits(0, 0, 2) });
	show({ .text = "8", .options = on_digits(1, 1, 3) });
	EXPECT_EQ(next_change(0ms), 300);
	show({ .text = "8", .options = on_digits(2, 0, 1) });
	EXPECT_EQ(at(0ms).changes_at, never);
}

TEST_F(part_of_a_display, raw_ram_shows_beside_it_and_may_be_written_there)
{
	show({ .kind = &kinds::ram, .frames = { { 0xff, 0xff, 0xff, 0xff } } });
	show({ .text = "1", .options = on_digits(1, 1, 2) });
	EXPECT_EQ(ram_hex(chip, at(0ms).chip.ram), "ff 06 00 ff");
	shown.write_ram(2, { 1, 2 }, 3, { start, {} });
	shown.contents().dismiss(1);
	EXPECT_EQ(ram_hex(chip, at(0ms).chip.ram), "ff ff 01 02");
}

TEST_F(part_of_a_display, what_lies_outside_is_refused)
{
	const option_map blinking{ { "at", integer(2) },
				   { "blink_ms", integer(10) },
				   { "blink_digits", bytes{ 2 } } };

	EXPECT_EQ(refusal({ .options = on_digits(0, 4, 1) }),
		  "option \"at\" must be 0 to 3 on this display, not 4");
	EXPECT_EQ(refusal({ .options = on_digits(0, 2, 3) }),
		  "option \"width\" must be 1 to 2 from digit 2 of this display, not 3");
	EXPECT_EQ(refusal({ .options = on_digits(0, 2, 0) }),
		  "option \"width\" must be 1 to 255, not 0");
	EXPECT_EQ(refusal({ .options = blinking }),
		  "option \"blink_digits\" counts this content's own digits, 0 to 1, and has 2");
	EXPECT_EQ(refusal({ .options = { { "blink_digits", bytes{ 2 } } } }),
		  "option \"blink_digits\" needs option \"blink_ms\" too, such as 500");
	EXPECT_EQ(refusal({ .kind = &kinds::segments,
			    .frames = { { 1, 2, 3 } },
			    .options = on_digits(0, 0, 2) }),
		  "3 bytes are too many; there are 2 digits");
}

TEST_F(part_of_a_display, only_the_chosen_digits_blink_and_the_colon_stays)
{
	const option_map options{ { "blink_ms", integer(100) }, { "blink_digits", bytes{ 0, 1 } } };

	show({ .text = "12:34", .options = options });
	EXPECT_EQ(digits_at(99ms), "06 db 4f 66");
	EXPECT_EQ(digits_at(100ms), "00 80 4f 66");
	show({ .kind = &kinds::segments, .frames = { { 0xff, 0xff, 0xff } }, .options = options },
	     100ms);
	EXPECT_EQ(digits_at(100ms), "00 80 ff 00");
}

TEST_F(part_of_a_display, the_colon_of_a_text_blinks_and_a_feed_keeps_its_phase)
{
	const option_map options{ { "blink_colon", true } };

	show({ .text = "12:34", .options = options }, 100ms);
	EXPECT_EQ(digits_at(599ms), "06 db 4f 66");
	EXPECT_EQ(next_change(599ms), 600);
	show({ .text = "12:35", .options = options }, 700ms);
	EXPECT_EQ(digits_at(700ms), "06 5b 4f 6d");
	EXPECT_EQ(digits_at(1100ms), "06 db 4f 6d");
	show({ .text = "1235", .options = options }, 1100ms);
	EXPECT_EQ(at(1100ms).changes_at, never);
}

TEST_F(in_a_pause, a_countdown_stands_with_its_colon_lit_and_ends_that_much_later)
{
	show({ .kind = &kinds::timer, .value = 3, .options = { { "blink_colon", true } } });
	pause(true, 1700ms);
	pause(true, 5s);
	EXPECT_EQ(digits_at(60s), "3f bf 3f 5b");
	EXPECT_EQ(at(60s).changes_at, never);
	EXPECT_EQ(shown.contents().list({ start + 60s, {} }),
		  (std::vector<content_info>{ { 0, "timer", "00:02", 0, 4, true } }));
	pause(false, 100s);
	EXPECT_EQ(next_change(100s), 100300);
	EXPECT_EQ(at(100300ms).text, "00:01");
	EXPECT_EQ(endings_at(101299ms), "");
	EXPECT_EQ(endings_at(101300ms), "0 done");
}

TEST_F(in_a_pause, the_timeout_and_the_blink_run_on)
{
	show({ .kind = &kinds::timer,
	       .options = { { "timeout_ms", integer(2000) }, { "blink_ms", integer(100) } } });
	pause(true, 150ms);
	EXPECT_EQ(digits_at(1200ms), "3f bf 3f 3f");
	EXPECT_EQ(digits_at(1300ms), "00 00 00 00");
	EXPECT_EQ(endings_at(2s), "0 timeout");
}

TEST_F(in_a_pause, scrolling_stands_and_the_same_text_goes_on_from_there)
{
	show({ .text = "123456" });
	pause(true, 400ms);
	EXPECT_EQ(digits_at(10s), "5b 4f 66 6d");
	show({ .text = "123456" }, 10s);
	EXPECT_EQ(digits_at(10199ms), "5b 4f 66 6d");
	EXPECT_EQ(digits_at(10200ms), "4f 66 6d 7d");
}

TEST_F(in_a_pause, a_clock_stands_and_then_catches_up)
{
	show({ .kind = &kinds::clock, .options = { { "timezone", "UTC" } } });
	pause(true, 0s);
	EXPECT_EQ(at(2min).text, "00:59");
	pause(false, 2min);
	EXPECT_EQ(at(2min).text, "01:01");
}

TEST_F(in_a_pause, what_has_run_out_is_not_kept_and_nothing_cannot_be_paused)
{
	show({ .kind = &kinds::timer, .value = 1 });
	pause(true, 1s);
	EXPECT_EQ(endings_at(1s), "0 done");
	EXPECT_EQ(message_of<bad_request>([&] { pause(true, 2s); }),
		  "there is no content at priority 0");
}

TEST_F(in_a_pause, an_animation_that_a_feed_has_renewed_keeps_its_frame_in_the_saved_state)
{
	const show_request animation{ .kind = &kinds::frames,
				      .frames = { { 1 }, { 2 }, { 4 }, { 8 } },
				      .frame_ms = 300 };

	show(animation);
	show(animation, 700ms);
	pause(true, 800ms);
	shown.restore(parse_state(format_state({ { "a", shown.save() } }), "f").at("a"),
		      start + 5s);
	EXPECT_EQ(digits_at(5s), "04 00 00 00");
}

TEST(blink_colon, a_colon_that_stands_for_a_point_blinks_too)
{
	led_panel panel = board_on("tm1636", "clock4");

	panel.dot_as_colon = true;

	const content text({ .text = "21.5", .options = { { "blink_colon", true } } },
			   *find_chip("tm1636"), panel, system_zones, {});

	EXPECT_EQ(to_hex(text.draw({ instant(100ms), {} }).digits), "5b 86 6d 00");
	EXPECT_EQ(to_hex(text.draw({ instant(600ms), {} }).digits), "5b 06 6d 00");
}

TEST(state, regions_blinking_digits_and_pauses_open_whole)
{
	const std::string file = read_file(TEST_CASES "/state-v1-regions.toml", SIZE_MAX);
	display_model shown(*find_chip("tm1638"), board_on("tm1638", "led-key"), system_zones, {},
			    false, {});
	const auto at = [&](nanoseconds time) {
		return to_hex(shown.advance({ instant(time), {} }).digits);
	};

	shown.restore(parse_state(file, "f").at("main"), instant(100s));
	EXPECT_EQ(format_state({ { "main", shown.save() } }), file);
	EXPECT_EQ(at(100s), "3f bf 4f 3f 06 5b 4f 66");
	EXPECT_EQ(at(100500ms), "3f bf 4f 3f 06 5b 00 00");
	shown.contents().pause(1, false, { instant(200s), {} });
	EXPECT_EQ(at(201s), "3f bf 5b 6f 06 5b 4f 66");
}

} // namespace tm163x
