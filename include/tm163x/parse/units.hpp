// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The units and labels that may stand beside a number, and are dropped when it is read.
/// The text given to these functions is ASCII but for °, Ω and currency signs.

#include <string_view>

namespace tm163x {

/// Only known units count, so that a line such as "404 Not Found" is never taken for a reading.
bool is_unit(std::string_view text);
bool is_percent(std::string_view text);
/// Such as the K of 4K or the GiB of 2 GiB, which would change the number if it were dropped. The
/// k of km is not one: it is part of a unit.
bool is_multiplier(std::string_view text);

/// Whether the two measure the same thing on different scales, as kW and W do, or °F and °C.
bool is_other_scale(std::string_view unit, std::string_view other_unit);

/// The length of a currency sign at the start of @p text; 0 if there is none.
std::size_t currency_length(std::string_view text);
/// False for words such as "minus" and "error".
bool is_harmless_label(std::string_view text);

} // namespace tm163x
