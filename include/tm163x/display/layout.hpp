// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/display/panel.hpp"

namespace tm163x {

enum class alignment { left, right, center };

/// Pads @p cells with blanks to @p width. Longer ones are left as they are.
bytes align(bytes cells, std::size_t width, alignment side);

/**
 * Sets @p text on a panel. The result has one byte for each digit, or more if it must scroll.
 * @param colons_lit false leaves colons dark, with everything else where it would be
 */
bytes lay_out(std::string_view text, const panel &wiring, alignment side = alignment::left,
	      bool colons_lit = true);

/// Whether @p text can be shown without scrolling.
bool fits(std::string_view text, const panel &wiring);

} // namespace tm163x
