// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The seven-segment font, and the spelling of any Unicode text in the characters that it has.

#include "tm163x/model/display/panel.hpp"

namespace tm163x {

/// Three bars: what a character without a glyph shows as.
inline constexpr std::uint8_t unknown_glyph = 0x49;

/// Spells @p text in ASCII, the degree sign and what @p overrides names, wherever that can be done.
std::u32string fold(std::string_view text, const font_overrides &overrides);

/// The segments for a character of folded text.
std::uint8_t glyph(char32_t c, const font_overrides &overrides);

} // namespace tm163x
