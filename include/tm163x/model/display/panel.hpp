// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The map between the digits that a person reads and the bits of the chip's RAM.

#include <map>

#include "tm163x/base/strings.hpp"
#include "tm163x/model/chip/boards.hpp"

namespace tm163x {

/// What is lit of one digit. Bits 0-6 are segments a-g.
using digit_parts = std::uint16_t;
/// From left to right, as a person reads them.
using digit_row = std::vector<digit_parts>;

/// The index of the segment after a to g. It is a dot, a colon, or wired to nothing.
inline constexpr std::size_t eighth = 7;
/// The index of the colon after a digit, among the digit's parts.
inline constexpr std::size_t colon_part = 8;
/// Bit 7 of a raw byte: the dot after the digit, or else the colon, or else its spare output.
inline constexpr digit_parts mark_bit = 0x80;
inline constexpr digit_parts colon_bit = 0x100;

using font_overrides = std::map<char32_t, std::uint8_t>;

struct digit_leds {
	/// For each bit of digit_parts, a RAM image in which only that part's LEDs are lit. A part
	/// may have no LED, and a colon may have several.
	std::array<ram_image, colon_part + 1> parts{};
	bool has_dot = false;

	bool has_colon() const { return parts[colon_part] != ram_image{}; }

	bool operator==(const digit_leds &) const = default;
};

/// The digits that a person sees, and the LEDs that make them up. make_panel() fills it.
struct led_panel {
	/// The digits from the left, as the display is mounted.
	std::vector<digit_leds> map;
	/// `dots` if the board has dots, or else `colon` if it has a colon.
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

/// Lights the LEDs of @p digits in @p ram. What is already lit stays lit.
void paint(const led_panel &panel, const digit_row &digits, ram_image &ram);

/// The parts whose LEDs are all lit in @p ram.
digit_row read_back(const led_panel &panel, const ram_image &ram);

/// One byte a digit, as the D-Bus API has them: bit 7 stands for a dot or a colon.
bytes segment_bytes(const digit_row &digits);

/// What is lit after each digit: "", ".", ":" or ".:".
std::vector<std::string> lit_marks(const led_panel &panel, const digit_row &digits);

} // namespace tm163x
