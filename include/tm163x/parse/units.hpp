// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

/// What may stand beside a number and be dropped. The text is ASCII but for °, Ω and currency
/// signs.
namespace tm163x {

/// Only known units count, so that a line such as "404 Not Found" is never taken for a reading.
bool is_unit(std::string_view text);
bool is_percent(std::string_view text);
/// As tools print sizes and counts. The k of km is part of a unit, which stays the same.
bool is_multiplier(std::string_view text);

/// The length of a currency sign at the start of @p text.
std::size_t currency_length(std::string_view text);
/// False for words such as "minus" and "error".
bool is_harmless_label(std::string_view text);

} // namespace tm163x
