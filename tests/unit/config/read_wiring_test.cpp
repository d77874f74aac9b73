// SPDX-License-Identifier: MIT

// From a config to the RAM, which is written out from each chip's memory map.

#include <random>

#include "support.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/display_model.hpp"

namespace tm163x {
namespace {

config config_of(const std::string &chip, const std::string &keys)
{
	const bool strobed = find_chip(chip)->wires == protocol::three_wire;

	return parse_config("[display.a]\nchip = '" + chip + "'\nclk = 1\ndio = 2\n" +
				    (strobed ? "stb = 3\n" : "\n") + keys,
			    "f");
}

display_config wired(const std::string &chip, const std::string &keys)
{
	return config_of(chip, keys).displays.at(0);
}

std::string ram_of(const display_config &display, const show_request &request)
{
	display_model shown(*display.chip, display.panel, system_zones, {}, false, {});

	shown.contents().show(request, "", {});
	return ram_hex(*display.chip, shown.advance({}).chip.ram);
}

std::string ram_of(const display_config &display, const char *text, const char *side = "left")
{
	return ram_of(display, show_request{ .text = text, .options = { { "align", side } } });
}

std::string refusal_of(const std::string &chip, const std::string &keys)
{
	return message_of<config_error>([&] { wired(chip, keys); });
}

const std::string colon_on_grid_4 = "colons = [{ after = 1, grid = 4, bit = 0 }]\n";
const std::string colon_of_two_dots =
	"board = 'dots4'\nrotated = [2]\n"
	"colons = [{ after = 1, grid = 1, bit = 7 }, { after = 1, grid = 2, bit = 7 }]\n";

} // namespace

TEST(wiring, a_colon_beside_dots)
{
	const auto display = wired("tm1637", "board = 'dots4'\n" + colon_on_grid_4);

	EXPECT_EQ(ram_of(display, "12:34"), "06 5b 4f 66 01 00");
	EXPECT_EQ(ram_of(display, "12.34"), "06 db 4f 66 00 00");
	EXPECT_EQ(ram_of(display, "1.2.:3.4"), "86 db cf 66 01 00");
	EXPECT_EQ(ram_of(display, "2:34"), "00 5b 4f 66 01 00");
	EXPECT_EQ(ram_of(display, "123:4"), "06 5b cf 66 00 00");
	EXPECT_EQ(ram_of(display, { .kind = &kinds::segments, .frames = { { 0, 0x80 } } }),
		  "00 80 00 00 00 00");
}

TEST(wiring, colons_take_the_place_of_the_boards_own_unless_that_is_asked_for)
{
	const auto display = wired("tm1637", colon_on_grid_4);

	EXPECT_EQ(ram_of(display, "12:34"), "06 5b 4f 66 01 00");
	EXPECT_EQ(ram_of(display, { .kind = &kinds::segments, .frames = { { 0, 0x80 } } }),
		  "00 00 00 00 01 00");
	EXPECT_EQ(display.panel.marks, punctuation::colon);
	EXPECT_EQ(ram_of(wired("tm1637", colon_on_grid_4 + "punctuation = 'colon'"), "12:34"),
		  "06 db 4f 66 01 00");
}

TEST(wiring, several_colons)
{
	const auto display =
		wired("tm1637", "digits = 6\ndot_as_colon = true\ncolons = [{ after = 1, "
				"grid = 1, bit = 7 }, { after = 3, grid = 5, bit = 7 }]");

	EXPECT_EQ(ram_of(display, "12:34:56"), "06 db 4f 66 6d fd");
	EXPECT_EQ(ram_of(display, "12.34.56"), "06 db 4f 66 6d fd");
	EXPECT_EQ(ram_of(display, "2:34:56"), "00 db 4f 66 6d fd");
	EXPECT_EQ(ram_of(display, "12:34"), "06 db 4f 66 00 00");
	EXPECT_EQ(ram_of(display, "12:34", "right"), "00 00 06 5b 4f e6");
	EXPECT_EQ(ram_of(display, "123:4"), "00 06 5b 4f 66 80");
	EXPECT_EQ(ram_of(display, { .kind = &kinds::timer, .value = 3725 }), "00 86 3f 5b 3f ed");
}

TEST(wiring, a_later_colon_lands_where_the_first_is_a_dot)
{
	const auto display =
		wired("tm1638", "board = 'straight6'\ncolons = [{ after = 3, grid = 7, bit = 9 }]");

	EXPECT_EQ(ram_of(display, "12:34:56"), "06 00 db 00 4f 00 66 00 6d 00 7d 00 00 00 00 02");
}

TEST(wiring, upside_down_a_colon_stays_between_the_same_digits)
{
	const auto display =
		wired("tm1637", "flip = true\ncolons = [{ after = 0, grid = 4, bit = 0 }, "
				"{ after = 3, grid = 5, bit = 0 }]");

	EXPECT_EQ(ram_of(display, "123:4"), "74 79 5b 30 01 00");
}

TEST(wiring, rotated_digits_stay_in_their_place)
{
	EXPECT_EQ(ram_of(wired("tm1636", "rotated = [2, 3]"), "12:34"), "06 db 79 74");
	EXPECT_EQ(ram_of(wired("tm1636", "rotated = [1]"), "17:34"), "06 b8 4f 66");
	EXPECT_EQ(ram_of(wired("tm1636", "rotated = [0]\nflip = true"), "12:34"), "66 f9 5b 30");
}

TEST(wiring, a_rotated_digit_has_the_dot_of_the_next_and_no_dot_is_lost)
{
	const auto pair = wired("tm1636", "board = 'dots4'\nrotated = [2, 3]");
	const auto one = wired("tm1636", "board = 'dots4'\nrotated = [2]");

	EXPECT_EQ(ram_of(pair, "111.1"), "06 06 30 b0");
	EXPECT_EQ(ram_of(pair, "11.11"), "06 86 30 30");
	EXPECT_EQ(ram_of(one, "11.1", "right"), "06 86 30 00");
	EXPECT_EQ(to_hex(lay_out("111.1", one.panel)), "06 06 06 08 06");
	EXPECT_EQ(ram_of(one, { .kind = &kinds::number, .value = 111.1 }), "00 06 30 06");
}

TEST(wiring, two_dots_that_meet_may_make_a_colon)
{
	const auto display = wired("tm1636", colon_of_two_dots);

	EXPECT_EQ(ram_of(display, "12:34"), "06 db f9 66");
	EXPECT_EQ(ram_of(display, "12.34"), "06 db 79 66");
	EXPECT_EQ(lit_marks(display.panel, { 0, mark_bit | colon_bit })[1], ":");
}

TEST(wiring, a_colon_in_the_place_of_one_dot)
{
	const auto display =
		wired("tm1636",
		      "board = 'dots4'\nno_dot = [1]\ncolons = [{ after = 1, grid = 1, bit = 7 }]");

	EXPECT_EQ(ram_of(display, "1.2:34"), "86 db 4f 66");
	EXPECT_EQ(ram_of(display, "21.5"), "00 5b 86 6d");
}

TEST(wiring, a_dot_or_a_colon_always_shows_on_any_panel)
{
	std::mt19937 random(1628);

	for (int round = 0; round < 5000; round++) {
		wiring_spec wiring = stock_wiring(*find_chip("tm1638"), *find_board("straight8"));
		std::string text, seen;

		wiring.digit_order.resize(1 + random() % 8);
		wiring.marks = random() % 3 ? punctuation::dots : punctuation::none;
		wiring.flip = random() % 2;
		for (const std::uint8_t digit : count_to(wiring.digits())) {
			if (random() % 4 == 0)
				wiring.rotated.push_back(digit);
			if (random() % 4 == 0)
				wiring.colons.push_back({ digit, { digit, 9 } });
		}
		for (auto count = 1 + random() % wiring.digits(); count > 0; count--)
			text += std::array{ "1", "1", "1.", "1:" }[random() % 4];

		const led_panel panel = make_panel(*find_chip("tm1638"), wiring);
		const digit_row cells = lay_out(text, panel, static_cast<alignment>(random() % 3));

		const bool scrolls = cells.size() > wiring.digits();

		for (std::size_t digit = 0; digit < cells.size(); digit++) {
			const unsigned shape = cells[digit] & 0x7fU;
			// One that scrolls passes every digit, and may be dark only on the last.
			const bool dot_shows =
				scrolls ? std::all_of(panel.map.begin(), panel.map.end() - 1,
						      [](const auto &each) { return each.has_dot; })
					: panel.map[digit].has_dot;

			seen += shape == 0x06 ? "1" : shape ? "." : "";
			seen += cells[digit] & mark_bit && dot_shows ? "." : "";
			seen += cells[digit] & colon_bit ? "." : "";
		}
		std::replace(text.begin(), text.end(), ':', '.');
		ASSERT_EQ(seen, text) << "round " << round;
	}
}

TEST(wiring, ten_common_anode_digits)
{
	const auto display = wired("tm1638", "common_anode = true\ndigits = 10");

	EXPECT_EQ(ram_of(display, "1       7.-"),
		  "00 01 01 01 01 01 00 00 00 00 00 00 00 02 00 01");
	EXPECT_TRUE(display.panel.indicators.empty());
	EXPECT_EQ(ram_of(wired("tm1639", "common_anode = true"), "1   -"),
		  "00 00 01 00 01 00 00 00 00 00 00 00 00 01 00 00");
	EXPECT_EQ(wired("tm1638", "common_anode = true\ndigit_order = [7, 6, 5, 4, 3, 2, 1, 0]")
			  .panel,
		  wired("tm1638", "board = 'qyf'").panel);
}

TEST(wiring, an_lkm1638_has_two_colours_at_each_odd_address)
{
	const auto display = wired("tm1638", "board = 'lkm1638'");

	for (std::size_t number = 1; number <= 8; number++) {
		for (const auto &[colour, byte] : { std::pair("red", 1), std::pair("green", 2) }) {
			ram_image ram{}, expected{};

			light(*display.chip,
			      display.panel.indicators.at(colour + std::to_string(number)), ram);
			expected[2 * number - 1] = static_cast<std::uint8_t>(byte);
			EXPECT_EQ(ram, expected) << colour << number;
		}
	}
}

TEST(wiring, two_roles_for_one_led_are_refused)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "colons = [{ after = 1, grid = 2, bit = 6 }]",
		  "f:6: display.a: colons has grid 2, bit 6, which is already segment g of digit "
		  "2" },
		{ "colons = [{ after = 1, grid = 1, bit = 7 }]",
		  "already the dot of digit 1; choose another LED, or list that digit in no_dot" },
		{ "colons = [{ after = 1, grid = 0, bit = 9 }, { after = 3, grid = 0, bit = 9 }]",
		  "already the colon after digit 1" },
		{ "colons = [{ after = 8, grid = 0, bit = 9 }]", "after must be 0 to 7, not 8" },
		{ "rotated = [8]", "rotated must be 0 to 7, not 8" },
		{ "digits = 9", "digits must be 1 to 8, not 9" },
	};

	for (const auto &[keys, words] : cases)
		EXPECT_PRED_FORMAT2(testing::IsSubstring, words, refusal_of("tm1638", keys));
	EXPECT_PRED_FORMAT2(testing::IsSubstring, "needs a grid for each of 7 segments",
			    refusal_of("tm1637", "common_anode = true"));
}

TEST(wiring, an_indicator_on_an_led_of_the_digits_gets_a_warning)
{
	const std::vector<std::array<const char *, 3>> cases{
		{ "tm1638", "colons = [{ after = 1, grid = 0, bit = 8 }]",
		  "indicator led1 of board led-key has grid 0, bit 8, which is already the colon" },
		{ "tm1638", "board = 'lkm1638'\nsegment_order = [9, 1, 2, 3, 4, 5, 6]",
		  "already segment a of digit 0" },
		{ "tm1638",
		  "colons = [{ after = 1, grid = 0, bit = 9 }]\nindicators.x = { grid = 0, bit = 9 "
		  "}",
		  "f:7: display.a.indicators: x has grid 0, bit 9, which is already the colon" },
		{ "tm1638", "common_anode = true\ndigits = 9\nindicators.x = { grid = 0, bit = 8 }",
		  "already segment a of digit 8" },
		{ "tm1628", "indicators.x = { grid = 0, bit = 7 }", "already the dot of digit 0" },
	};
	const std::string led1_moved_away = "colons = [{ after = 1, grid = 0, bit = 8 }]\n"
					    "indicators.led1 = { grid = 0, bit = 9 }";

	for (const auto &[chip, keys, words] : cases)
		EXPECT_PRED_FORMAT2(testing::IsSubstring, words,
				    join(config_of(chip, keys).warnings));
	EXPECT_EQ(join(config_of("tm1638", led1_moved_away).warnings), "");
}

TEST(wiring, a_tm1630_starts_at_seg2_and_loses_its_dots_to_a_fifth_digit)
{
	EXPECT_EQ(ram_of(wired("tm1630", ""), "0.1"), "7e 20 0c 00 00 00 00 00 00 00");
	EXPECT_EQ(ram_of(wired("tm1630", "digits = 5"), "0.  1"), "7e 00 10 00 00 00 00 00 0c 00");
}

TEST(wiring, a_common_anode_zero_on_a_tm1628_is_the_datasheets)
{
	EXPECT_EQ(ram_of(wired("tm1628", "common_anode = true"), "0"),
		  "01 00 01 00 01 00 01 00 01 00 01 00 00 00");
}

TEST(wiring, the_mode_follows_the_grids_in_use)
{
	const auto mode_of = [](const char *chip, const std::string &keys,
				const show_request &request = {}) {
		const display_config display = wired(chip, keys);
		display_model shown(*display.chip, display.panel, system_zones, {}, false, {});

		shown.contents().show(request, "", {});
		return shown.advance({}).chip.mode;
	};
	const show_request on_two_grids{ .kind = &kinds::ram,
					 .frames = { bytes{ 1 } },
					 .options = { { "grids", std::int64_t{ 2 } } } };

	EXPECT_EQ(mode_of("tm1628", "digits = 1\nindicators.x = { grid = 3, bit = 13 }"), 0);
	EXPECT_EQ(mode_of("tm1628", colon_on_grid_4), 1);
	EXPECT_EQ(mode_of("tm1628", "digit_order = [5]"), 2);
	EXPECT_EQ(mode_of("tm1628", "indicators.x = { grid = 6, bit = 9 }"), 3);
	EXPECT_EQ(mode_of("tm1628", "common_anode = true"), 3);
	EXPECT_EQ(mode_of("tm1628", "digits = 7", on_two_grids), 0);
	EXPECT_EQ(mode_of("tm1630", ""), 0);
	EXPECT_EQ(mode_of("tm1630", "digits = 5"), 3);
	EXPECT_EQ(mode_of("tm1638", ""), std::nullopt);
}

TEST(wiring, a_pin_cannot_be_both_a_grid_and_a_segment)
{
	const std::vector<std::array<const char *, 3>> cases{
		{ "tm1628", "digits = 7\nindicators.x = { grid = 0, bit = 11 }",
		  "f:2: display.a: chip tm1628 has no bit 11 while 7 of its grids are in use" },
		{ "tm1628", "digits = 6\nindicators.x = { grid = 0, bit = 12 }",
		  "no bit 12 while 6" },
		{ "tm1628", "segment_order = [0, 1, 2, 3, 4, 5, 10]", "no bit 10 while 4" },
		{ "tm1628", "common_anode = true\ndigits = 11", "digits must be 1 to 10" },
		{ "tm1630", "digits = 5\npunctuation = 'dots'", "no bit 13 while 5" },
		{ "tm1630", "indicators.x = { grid = 0, bit = 0 }",
		  "to bits 1, 2, 3, 4, 5, 6, 7, 13" },
	};

	for (const auto &[chip, keys, words] : cases)
		EXPECT_PRED_FORMAT2(testing::IsSubstring, words, refusal_of(chip, keys));
}

} // namespace tm163x
