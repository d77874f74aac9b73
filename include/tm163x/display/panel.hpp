// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "tm163x/base/strings.hpp"
#include "tm163x/chip/boards.hpp"

namespace tm163x {

/// What is lit of one digit. Bits 0-6 are segments a-g.
using digit_parts = std::uint16_t;
/// From left to right, as a person reads them.
using digit_row = std::vector<digit_parts>;

/// The segment after a to g.
inline constexpr std::size_t eighth = 7;
/// Bit 7 of a raw byte: the dot after the digit, or else the colon, or else its spare output.
inline constexpr digit_parts mark_bit = 0x80;
inline constexpr digit_parts colon_bit = 0x100;

using font_overrides = std::map<char32_t, std::uint8_t>;

struct digit_leds {
	/// For each bit of digit_parts, the RAM with just its LEDs lit. A part may have none, and a
	/// colon several.
	std::array<ram_image, 9> parts{};
	bool has_dot = false;

	bool has_colon() const { return parts.back() != ram_image{}; }

	bool operator==(const digit_leds &) const = default;
};

/// The digits that a person sees, and the LEDs that make them up. make_panel() fills it.
struct led_panel {
	/// From the left, as it is mounted.
	std::vector<digit_leds> map;
	/// Dots if it has any, or else colon if it has one.
	punctuation marks = punctuation::none;
	std::map<std::string, led> indicators{};
	/// One more than the highest grid that any of its LEDs is on.
	unsigned grids = 0;
	font_overrides font{};
	/// A point between two digits lights a colon, where it can land on one.
	bool dot_as_colon = false;

	unsigned digits() const { return static_cast<unsigned>(map.size()); }

	bool operator==(const led_panel &) const = default;
};

void paint(const led_panel &panel, const digit_row &digits, ram_image &ram);

/// The parts whose LEDs are all lit in @p ram.
digit_row read_back(const led_panel &panel, const ram_image &ram);

/// As the API has them, with bit 7 for a dot or a colon.
bytes segment_bytes(const digit_row &digits);

/// What is lit after each digit: "", ".", ":" or ".:".
std::vector<std::string> lit_marks(const led_panel &panel, const digit_row &digits);

} // namespace tm163x
