// SPDX-License-Identifier: MIT

#include "model/display/time_text.hpp"
#include "stack_fixture.hpp"

namespace tm163x {

using content_over_time = stack_on_a_fake_clock;

TEST_F(content_over_time, still_content_asks_for_no_wake_up)
{
	for (const show_request &request :
	     { show_request{ .text = "12:34" }, show_request{ .kind = &kinds::number, .value = 5 },
	       show_request{ .kind = &kinds::level, .value = 0.5 },
	       show_request{ .kind = &kinds::frames, .frames = { { 1 } }, .frame_ms = 10 } }) {
		show(request);
		EXPECT_EQ(at(0ms).changes_at, never);
	}
}

TEST_F(content_over_time, a_level_is_a_bar_in_half_digits)
{
	const auto bar = [&](double level, const char *side) {
		show({ .kind = &kinds::level, .value = level, .options = { { "align", side } } });
		return digits_at(0ms);
	};

	EXPECT_EQ(bar(0, "left"), "00 00 00 00");
	EXPECT_EQ(bar(0.375, "left"), "36 30 00 00");
	EXPECT_EQ(bar(0.375, "right"), "00 00 06 36");
	EXPECT_EQ(bar(1, "left"), "36 36 36 36");
}

TEST_F(content_over_time, a_decimal_point_does_not_blink_with_the_colon)
{
	display_model dots(chip, board_on("tm1636", "dots4"), system_zones, {}, false, start);

	dots.contents().show({ .text = "12.34", .options = { { "blink_colon", true } } }, "",
			     start);

	const view later = dots.advance({ start + 700ms, wall_start });

	EXPECT_EQ(to_hex(later.digits), "06 db 4f 66");
	EXPECT_EQ(later.changes_at, never);
}

TEST_F(content_over_time, a_prefix_stays_at_the_left_edge_and_counts_in_the_width)
{
	const auto number = [&](double value, const char *prefix) {
		show({ .kind = &kinds::number,
		       .value = value,
		       .options = { { "prefix", prefix } } });
		return digits_at(0ms);
	};

	EXPECT_EQ(number(5, "t"), "78 00 00 6d");
	EXPECT_EQ(at(0ms).text, "t5");
	EXPECT_EQ(number(123, "t"), "78 06 5b 4f");
	EXPECT_EQ(number(1234, "t"), "78 40 40 40");
	EXPECT_EQ(number(123, "t "), "78 00 40 40");
	EXPECT_EQ(number(12, " t"), "00 78 06 5b");
	for (const char *prefix : { "cold", "t   ", "    ", "    t", "too long" })
		EXPECT_EQ(message_of<bad_option>([&] { number(1, prefix); }),
			  "option \"prefix\" leaves no digit for the number");
}

TEST_F(content_over_time, a_timer_has_decimals_for_as_long_as_they_fit)
{
	display_model dots(chip, board_on("tm1636", "dots4"), system_zones, {}, false, start);
	const auto timer = [&](double seconds, std::int64_t decimals) {
		dots.contents().show({ .kind = &kinds::timer,
				       .value = seconds,
				       .options = { { "decimals", decimals } } },
				     "", start);
	};
	const auto text_and_next_change = [&](milliseconds time) {
		const view now = dots.advance({ start + time, wall_start });

		return now.text + " until " + std::to_string((now.changes_at - start) / 1ms);
	};

	timer(0, 2);
	EXPECT_EQ(text_and_next_change(5ms), "0.00 until 10");
	EXPECT_EQ(text_and_next_change(59'999ms), "59.99 until 60000");
	EXPECT_EQ(text_and_next_change(60'000ms), "1:00.0 until 60100");
	EXPECT_EQ(text_and_next_change(600'000ms), "10:00 until 601000");
	timer(601, 1);
	EXPECT_EQ(text_and_next_change(0ms), "10:01 until 1000");
	EXPECT_EQ(text_and_next_change(1'000ms), "10:00 until 1100");
	EXPECT_EQ(text_and_next_change(1'100ms), "9:59.9 until 1200");
	EXPECT_EQ(text_and_next_change(600'950ms), "0.1 until 601000");
	EXPECT_EQ(message_of<bad_option>([&] { timer(5, 3); }),
		  "option \"decimals\" must be 0 to 2 for a timer, not 3");
}

TEST_F(content_over_time, long_text_scrolls_out_and_comes_back_in)
{
	show({ .text = "12345", .options = { { "scroll_ms", integer(100) } } });
	EXPECT_EQ(digits_at(99ms), "06 5b 4f 66");
	EXPECT_EQ(next_change(99ms), 100);
	EXPECT_EQ(digits_at(100ms), "5b 4f 66 6d");
	EXPECT_EQ(digits_at(500ms), "00 00 00 00");
	EXPECT_EQ(digits_at(600ms), "00 00 00 06");
	EXPECT_EQ(digits_at(900ms), "06 5b 4f 66");
	EXPECT_EQ(at(900ms).text, "12345");
}

TEST_F(content_over_time, upside_down_a_dot_does_not_scroll_in_at_the_wrong_end)
{
	display_model flipped(chip, board_on("tm1636", "dots4", true), system_zones,
			      { 3, "1234.56" }, false, start);

	EXPECT_EQ(ram_hex(chip, flipped.advance({ start, {} }).chip.ram), "74 79 5b 30");
	EXPECT_EQ(ram_hex(chip, flipped.advance({ start + 300ms, {} }).chip.ram), "ed 74 79 5b");
}

TEST_F(content_over_time, repeated_text_is_done_when_it_has_left)
{
	show({ .text = "12345",
	       .options = { { "scroll_ms", integer(100) }, { "repeat", integer(2) } } });
	EXPECT_EQ(digits_at(1399ms), "6d 00 00 00");
	EXPECT_EQ(endings_at(1399ms), "");
	EXPECT_EQ(endings_at(1400ms), "0 done");
}

TEST_F(content_over_time, repeated_text_that_fits_ends_too)
{
	show({ .text = "1", .options = { { "repeat", integer(1) } } });
	EXPECT_EQ(next_change(0ms), 1200);
	EXPECT_EQ(endings_at(1200ms), "0 done");
}

TEST_F(content_over_time, blinking_is_lit_first)
{
	show({ .text = "1", .options = { { "blink_ms", integer(250) } } });
	EXPECT_EQ(digits_at(249ms), "06 00 00 00");
	EXPECT_EQ(digits_at(250ms), "00 00 00 00");
	EXPECT_EQ(next_change(250ms), 500);
	EXPECT_EQ(digits_at(500ms), "06 00 00 00");
}

TEST_F(content_over_time, frames_play_in_turn)
{
	show({ .kind = &kinds::frames,
	       .frames = { { 1 }, { 0, 2 } },
	       .frame_ms = 10,
	       .options = { { "repeat", integer(2) } } });
	EXPECT_EQ(digits_at(0ms), "01 00 00 00");
	EXPECT_EQ(digits_at(10ms), "00 02 00 00");
	EXPECT_EQ(digits_at(20ms), "01 00 00 00");
	EXPECT_EQ(endings_at(39ms), "");
	EXPECT_EQ(endings_at(40ms), "0 done");
}

TEST_F(content_over_time, a_timer_counts_down_and_is_done_at_zero)
{
	show({ .kind = &kinds::timer, .value = 61 });
	EXPECT_EQ(at(999ms).text, "01:01");
	EXPECT_EQ(next_change(999ms), 1000);
	EXPECT_EQ(at(2000ms).text, "00:59");
	EXPECT_EQ(at(60999ms).text, "00:01");
	EXPECT_EQ(endings_at(61000ms), "0 done");
}

TEST_F(content_over_time, a_timer_of_zero_counts_up_and_gives_up_seconds_to_fit)
{
	show({ .kind = &kinds::timer });
	EXPECT_EQ(at(0ms).text, "00:00");
	EXPECT_EQ(at(99min + 59s).text, "99:59");
	EXPECT_EQ(at(100min).text, "1h40");
	EXPECT_EQ(at(12h).text, "12h");
}

TEST_F(content_over_time, the_longest_times_do_not_overflow)
{
	show({ .kind = &kinds::timer,
	       .value = UINT32_MAX,
	       .options = { { "repeat", integer(65535) } } });
	EXPECT_EQ(endings_at(1h), "");
}

TEST_F(content_over_time, a_clock_changes_on_the_minute_and_follows_daylight_saving)
{
	show({ .kind = &kinds::clock, .options = { { "timezone", "Europe/Oslo" } } });
	EXPECT_EQ(at(12345ms).text, "01:59");
	EXPECT_EQ(next_change(12345ms), 60000);
	EXPECT_EQ(at(60000ms).text, "03:00");
}

TEST_F(content_over_time, a_clock_with_seconds_changes_on_the_second)
{
	show({ .kind = &kinds::clock,
	       .options = { { "timezone", "UTC" }, { "format", "%M:%S" } } });
	EXPECT_EQ(at(12345ms).text, "59:12");
	EXPECT_EQ(next_change(12345ms), 13000);
}

TEST_F(content_over_time, a_clock_follows_a_stepped_time_and_a_timer_does_not)
{
	const moment stepped{ start + 1s, wall_start + 5h + 30min };

	show({ .kind = &kinds::clock, .options = { { "timezone", "UTC" } } });
	EXPECT_EQ(shown.advance(stepped).text, "06:29");
	show({ .kind = &kinds::timer, .value = 10 });
	EXPECT_EQ(shown.advance(stepped).text, "00:09");
}

TEST_F(content_over_time, a_colon_blinks_in_step_with_the_seconds)
{
	show({ .kind = &kinds::clock,
	       .options = { { "timezone", "UTC" }, { "blink_colon", true } } });
	EXPECT_EQ(digits_at(499ms), "3f bf 6d 6f");
	EXPECT_EQ(next_change(499ms), 500);
	EXPECT_EQ(digits_at(500ms), "3f 3f 6d 6f");
	EXPECT_EQ(next_change(500ms), 1000);
}

TEST(time_text, a_clock_takes_the_form_that_fits_the_board)
{
	const auto read = [](std::string_view board) {
		return read_clock(wall_instant(12h + 34min + 56s), { "", "UTC" }, system_zones,
				  board_on("tm1637", board))
			->text;
	};

	EXPECT_EQ(read("clock4"), "12:34");
	EXPECT_EQ(read("plain4"), "1234");
	EXPECT_EQ(read("dots6"), "12:34:56");
}

TEST_F(content_over_time, the_same_text_sent_again_keeps_its_place_and_renews_its_timeout)
{
	const show_request feed{ .text = "123456", .options = { { "timeout_ms", integer(1000) } } };

	show(feed);
	show(feed, 650ms);
	EXPECT_EQ(digits_at(650ms), "4f 66 6d 7d");
	EXPECT_EQ(endings_at(1649ms), "0 replaced");
	show({ .text = "654321" }, 1649ms);
	EXPECT_EQ(digits_at(1649ms), "7d 6d 66 4f");
}

TEST_F(content_over_time, a_blink_keeps_its_phase_while_values_change)
{
	for (int step = 0; step < 8; step++) {
		show({ .kind = &kinds::number,
		       .value = 1.0 * step,
		       .options = { { "blink_ms", integer(200) } } },
		     step * 100ms);
		EXPECT_EQ(digits_at(step * 100ms) == "00 00 00 00", step % 4 >= 2) << step;
	}
}

TEST_F(content_over_time, timers_and_repeats_start_afresh)
{
	for (const auto &[request, first] :
	     { std::pair(show_request{ .kind = &kinds::timer, .value = 10 }, "3f bf 06 3f"),
	       std::pair(show_request{ .text = "123456", .options = { { "repeat", integer(9) } } },
			 "06 5b 4f 66") }) {
		show(request);
		show(request, 1500ms);
		EXPECT_EQ(digits_at(1500ms), first);
	}
}

TEST_F(content_over_time, a_prefix_stays_while_the_text_scrolls)
{
	show({ .text = "12345", .options = { { "prefix", "t" }, { "repeat", integer(1) } } });
	EXPECT_EQ(digits_at(0ms), "78 06 5b 4f");
	EXPECT_EQ(digits_at(600ms), "78 4f 66 6d");
	EXPECT_EQ(at(600ms).text, "t12345");
	EXPECT_EQ(endings_at(1499ms), "");
	EXPECT_EQ(endings_at(1500ms), "0 done");
	EXPECT_THROW(show({ .text = "1", .options = { { "prefix", "tttt" } } }), bad_option);
}

TEST_F(content_over_time, a_timer_shows_days_from_48_hours_on)
{
	show({ .kind = &kinds::timer, .value = 3 * 86400, .options = { { "days", true } } });
	EXPECT_EQ(at(0h).text, "3d");
	EXPECT_EQ(at(24h).text, "2d");
	EXPECT_EQ(at(24h + 1s).text, "47h");
}

} // namespace tm163x
