// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/display/region.hpp"

namespace tm163x {

enum class alignment { left, right, center };

/// Pads @p cells with blanks to @p width. Longer ones are left as they are.
digit_row align(digit_row cells, std::size_t width, alignment side);

/**
 * Sets @p text in a region. The result is as wide as that, or wider if it must scroll.
 * @param colons_lit false leaves colons dark, with everything else where it would be
 */
digit_row lay_out(std::string_view text, const region &area, alignment side = alignment::left,
		  bool colons_lit = true);

/// Whether @p text can be shown without scrolling.
bool fits(std::string_view text, const region &area);

} // namespace tm163x
