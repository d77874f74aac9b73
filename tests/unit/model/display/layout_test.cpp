// SPDX-License-Identifier: MIT

#include "model/display/time_text.hpp"
#include "support.hpp"
#include "tm163x/model/display/font.hpp"
#include "tm163x/model/display/layout.hpp"

namespace tm163x {
namespace {

std::string laid(std::string_view board, std::string_view text, bool flip = false)
{
	return to_hex(lay_out(text, board_on("tm1637", board, flip)));
}

} // namespace

TEST(font, every_printable_character_has_a_glyph)
{
	for (char32_t c = U'!'; c <= U'~'; c++) {
		EXPECT_NE(glyph(c, {}), 0) << static_cast<char>(c);
		EXPECT_NE(glyph(c, {}), unknown_glyph) << static_cast<char>(c);
		EXPECT_LT(glyph(c, {}), mark_bit) << static_cast<char>(c);
	}
}

TEST(font, only_s_and_z_look_like_digits)
{
	std::string alike;

	for (char c = '!'; c <= '~'; c++)
		for (char digit = '0'; digit <= '9'; digit++)
			if (c != digit && glyph(c, {}) == glyph(digit, {}))
				alike += c;
	EXPECT_EQ(alike, "SZsz");
	EXPECT_EQ(laid("dots4", "BDbd"), "7c 5e 7c 5e");
}

TEST(font, unicode_folds_to_ascii)
{
	EXPECT_TRUE(fold("éÅe\u0301ø", {}) == U"eAeo");
	EXPECT_TRUE(fold("–‐−\u00a0\u202f", {}) == U"---  ");
	EXPECT_TRUE(fold("１２٣९𝟗", {}) == U"12399");
	EXPECT_TRUE(fold("℉…", {}) == U"°F...");
}

TEST(font, what_cannot_be_folded_shows_and_is_not_dropped)
{
	EXPECT_EQ(laid("dots4", "1≠2\033"), "06 49 5b 49");
	EXPECT_EQ(laid("dots4", "1\xff\a2"), "06 49 49 5b");
}

TEST(font, an_override_wins_over_the_font_and_over_folding)
{
	led_panel panel = board_on("tm1637", "dots4");

	panel.font = { { U'M', 0x55 }, { U'ä', 0x5d }, { U'€', 0x59 } };
	EXPECT_EQ(to_hex(lay_out("Mä€à", panel)), "55 5d 59 77");
}

TEST(layout, a_colon_that_cannot_land_takes_a_digit)
{
	EXPECT_EQ(laid("clock4", "123:4"), "06 5b 4f 09 66");
	EXPECT_EQ(laid("clock4", "1:234"), "06 09 5b 4f 66");
	EXPECT_EQ(laid("plain4", "1:2"), "06 09 5b 00");
	EXPECT_EQ(laid("clock4", ":"), "00 80 00 00");
}

TEST(layout, a_second_dot_takes_a_digit)
{
	EXPECT_EQ(laid("dots4", "1..2"), "86 80 5b 00");
}

TEST(layout, upside_down_a_last_dot_is_not_lost)
{
	EXPECT_EQ(laid("dots4", "1234.", true), "06 5b 4f e6 00");
	EXPECT_EQ(laid("dots4", "1.234", true), "86 5b 4f 66");
}

TEST(layout, a_dark_colon_moves_nothing)
{
	for (const auto &[board, expected] :
	     { std::pair("clock4", "00 6f 3f 6d"), std::pair("dots4", "6f 3f 6d 00"),
	       std::pair("plain4", "6f 00 3f 6d") }) {
		digit_row cells = lay_out("9:05", board_on("tm1637", board));

		for (auto &cell : cells)
			cell ^= colon_parts(cell);
		EXPECT_EQ(to_hex(cells), expected);
	}
}

TEST(layout, text_can_be_aligned)
{
	const led_panel panel = board_on("tm1637", "dots4");

	EXPECT_EQ(to_hex(lay_out("1.2", panel, alignment::right)), "00 00 86 5b");
	EXPECT_EQ(to_hex(lay_out("12", panel, alignment::center)), "00 06 5b 00");
}

TEST(font, no_text_reads_as_another_number)
{
	EXPECT_EQ(laid("dots4", "10²"), "06 3f 49 00");
	EXPECT_EQ(laid("dots4", "1½"), "06 49 00 00");
	EXPECT_EQ(laid("dots4", "①②"), "49 49 00 00");
	EXPECT_EQ(laid("dots4", "2⁻³"), "5b 40 49 00");
	EXPECT_EQ(laid("dots4", "1\r\n2"), "06 00 5b 00");
	EXPECT_EQ(laid("dots4", "З"), "49 00 00 00");
	EXPECT_TRUE(fold("m² CO₂ ㎡", {}) == U"m2 CO2 m2");
}

TEST(layout, blanks_at_the_ends_alone_do_not_make_text_scroll)
{
	EXPECT_EQ(laid("clock4", " 12:34      "), "06 db 4f 66");
	EXPECT_EQ(laid("dots4", " 12   "), "00 06 5b 00");
	EXPECT_EQ(laid("dots4", "12345 "), "06 5b 4f 66 6d 00");
	EXPECT_EQ(laid("dots4", "    1"), "00 00 00 00 06");
}

TEST(layout, every_time_under_ten_hours_has_a_form_on_three_digits)
{
	for (const char *board : { "dots4", "plain4", "clock4" }) {
		led_panel panel = board_on("tm1637", board);

		panel.map.resize(3);
		for (unsigned seconds = 0; seconds < 36000; seconds += 7)
			ASSERT_NE(format_duration(seconds, panel), "---")
				<< board << ' ' << seconds;
		EXPECT_EQ(format_duration(660, panel), "11m");
		EXPECT_EQ(format_duration(7200, panel), "2h");
	}
}

} // namespace tm163x
