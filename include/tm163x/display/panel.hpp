// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "tm163x/base/strings.hpp"
#include "tm163x/chip/boards.hpp"

namespace tm163x {

/// In a digit, bits 0-6 are segments a-g, and this is the dot or colon after it.
inline constexpr std::uint8_t mark_bit = 0x80;

using font_overrides = std::map<char32_t, std::uint8_t>;

/// The digits that a person sees, and how they are wired to the chip.
struct panel {
	/// The grid of each digit, from the left of the board held upright.
	bytes digit_order;
	/// The chip's output for segments a-g, then for the mark if there is one.
	bytes segment_order;
	punctuation marks = punctuation::none;
	bool transposed = false;
	bool flip = false;
	font_overrides font{};
	std::map<std::string, led> indicators{};
	/// A point between two digits lights the colon, where it can land there.
	bool dot_as_colon = false;

	unsigned digits() const { return static_cast<unsigned>(digit_order.size()); }
	/// The digit, as it is read, that the colon follows.
	unsigned colon_digit() const { return flip ? digits() - 3 : 1; }

	bool operator==(const panel &) const = default;
};

/// A board as it is sold.
panel stock_panel(const chip_info &chip, const board_info &board);

/// Lights @p digits, given left to right as a person reads them.
void paint(const chip_info &chip, const panel &wiring, std::span<const std::uint8_t> digits,
	   ram_image &ram);

/// The digits that @p ram lights.
bytes read_back(const chip_info &chip, const panel &wiring, const ram_image &ram);

} // namespace tm163x
