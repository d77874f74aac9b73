// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The table of known boards: how each has its digits, keys and LEDs wired to the chip.

#include <string>

#include "tm163x/model/chip/chips.hpp"

namespace tm163x {

/// What the eighth segment of the digits is wired to.
enum class punctuation { colon, dots, none };

inline constexpr std::array<std::string_view, 3> punctuation_names{ "colon", "dots", "none" };

inline std::string name_of(punctuation marks)
{
	return std::string(punctuation_names[static_cast<std::size_t>(marks)]);
}

struct board_indicator {
	std::string_view name;
	led place;
};

struct board_info {
	std::string_view name;
	/// The grid of each digit, from the left.
	std::span<const std::uint8_t> digit_order;
	punctuation marks;
	/// Grids drive segments, and segment outputs pick the digit that `digit_order` names.
	bool common_anode = false;
	/// The only chip that the board is made with; empty if any with enough outputs will do.
	std::string_view chip{};
	/// The chip's number for each key from S1 on; empty if the board prints no names.
	std::span<const std::uint8_t> keys{};
	std::span<const board_indicator> indicators{};
};

std::span<const board_info> all_boards();
const board_info *find_board(std::string_view name);

} // namespace tm163x
