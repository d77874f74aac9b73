// SPDX-License-Identifier: MIT

#include "support.hpp"

namespace tm163x {
namespace {

std::string painted(std::string_view chip, const led_panel &panel, const digit_row &digits)
{
	ram_image ram{};

	paint(panel, digits, ram);
	return ram_hex(*find_chip(chip), ram);
}

using table = std::array<std::uint8_t, 8>;

/// Lights each segment of each digit alone. @p place gives the address and byte to expect.
template <typename Place>
void expect_every_segment(std::string_view chip, std::string_view board, Place place)
{
	for (std::size_t digit = 0; digit < 8; digit++) {
		for (std::size_t segment = 0; segment < 8; segment++) {
			const auto [address, byte] = place(digit, segment);
			digit_row digits(8);
			bytes expected(16);

			digits[digit] = static_cast<std::uint8_t>(1U << segment);
			expected[address] = byte;
			EXPECT_EQ(painted(chip, board_on(chip, board), digits), to_hex(expected))
				<< board << " digit " << digit << " segment " << segment;
		}
	}
}

constexpr table even_addresses{ 0x0, 0x2, 0x4, 0x6, 0x8, 0xa, 0xc, 0xe };

} // namespace

TEST(panel, six_digit_boards_are_wired_in_two_reversed_threes)
{
	EXPECT_EQ(painted("tm1637", board_on("tm1637", "dots6"),
			  { 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d }),
		  "4f 5b 06 7d 6d 66");
}

TEST(panel, upside_down_the_colon_stays_on_its_bit)
{
	EXPECT_EQ(painted("tm1636", board_on("tm1636", "clock4", true), { 0x06, 0xdb, 0x4f, 0x66 }),
		  "74 f9 5b 30");
}

TEST(panel, upside_down_a_dot_moves_by_one_digit)
{
	const led_panel panel = board_on("tm1636", "dots4", true);

	EXPECT_EQ(painted("tm1636", panel, { 0x80, 0, 0, 0 }), "00 00 80 00");
	EXPECT_EQ(painted("tm1636", panel, { 0, 0, 0x80, 0 }), "80 00 00 00");
}

TEST(panel, a_salvaged_panel_has_its_own_segment_order)
{
	const led_panel panel =
		make_panel(*find_chip("tm1636"), { { 0, 1, 2, 3 }, { 7, 6, 5, 4, 3, 2, 1, 0 } });

	EXPECT_EQ(painted("tm1636", panel, { 0x06, 0x80, 0x01, 0x40 }), "60 01 80 02");
}

TEST(panel, led_key_has_a_digit_at_each_even_address)
{
	constexpr table bits{ 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80 };

	expect_every_segment("tm1638", "led-key", [&](std::size_t digit, std::size_t segment) {
		return std::pair(even_addresses[digit], bits[segment]);
	});
}

TEST(panel, led_key_has_an_led_at_each_odd_address)
{
	const std::map<std::string, std::size_t> addresses{
		{ "led1", 0x1 }, { "led2", 0x3 }, { "led3", 0x5 }, { "led4", 0x7 },
		{ "led5", 0x9 }, { "led6", 0xb }, { "led7", 0xd }, { "led8", 0xf },
	};

	for (const auto &[name, address] : addresses) {
		ram_image ram{}, expected{};

		light(*find_chip("tm1638"), board_on("tm1638", "led-key").indicators.at(name), ram);
		expected[address] = 0x01;
		EXPECT_EQ(ram, expected) << name;
	}
}

TEST(panel, qyf_has_a_segment_at_each_even_address)
{
	constexpr table bits{ 0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01 };
	constexpr table swapped{ 0x08, 0x04, 0x02, 0x01, 0x80, 0x40, 0x20, 0x10 };

	expect_every_segment("tm1638", "qyf", [&](std::size_t digit, std::size_t segment) {
		return std::pair(even_addresses[segment], bits[digit]);
	});
	expect_every_segment("tm1638", "qyf-v1", [&](std::size_t digit, std::size_t segment) {
		return std::pair(even_addresses[segment], swapped[digit]);
	});
}

TEST(panel, a_tm1639_grid_is_the_low_nibbles_of_two_bytes)
{
	constexpr table bits{ 0x01, 0x02, 0x04, 0x08, 0x01, 0x02, 0x04, 0x08 };
	constexpr table second_byte{ 0, 0, 0, 0, 1, 1, 1, 1 };

	expect_every_segment("tm1639", "straight8", [&](std::size_t digit, std::size_t segment) {
		return std::pair(even_addresses[digit] + second_byte[segment], bits[segment]);
	});
}

} // namespace tm163x
