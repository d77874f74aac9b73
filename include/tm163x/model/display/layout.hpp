// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Sets text on the digits of a region, with its dots and colons where the board has LEDs for them.

#include "tm163x/model/display/region.hpp"

namespace tm163x {

enum class alignment { left, right, center };

/// Pads @p cells with blanks to @p width. Longer ones are left as they are.
digit_row align(digit_row cells, std::size_t width, alignment side);

/// Where a colon finds no LED of its own, a dot or a whole digit stands in for it. These bits,
/// beside the parts of a digit, say so.
inline constexpr digit_parts dot_is_colon = 0x200;
inline constexpr digit_parts digit_is_colon = 0x400;

/// Sets @p text in a region. The result is as wide as that, or wider if it must scroll.
digit_row lay_out(std::string_view text, const region &area, alignment side = alignment::left);

/// The digits that @p prefix takes at the left edge. Each blank at its ends takes one too.
digit_row lay_out_prefix(std::string_view prefix, const region &area);

inline constexpr digit_parts seven_segments = 0x7f;

inline digit_parts without_parts(digit_parts cell, digit_parts parts)
{
	return static_cast<digit_parts>(cell & ~parts);
}

/// Those of a digit's parts that show a colon, or stand in for one.
digit_parts colon_parts(digit_parts cell);

/// Whether @p text can be shown without scrolling.
bool fits(std::string_view text, const region &area);

} // namespace tm163x
