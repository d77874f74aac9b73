// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Numbers and levels as people type them and tools print them, with labels and units.

#include <optional>

#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

struct typed_number {
	double value;
	/// What followed it, such as "%" or "°C".
	std::string unit{};
	/// Why it could mean something else, and how to settle that. Empty if it could not.
	std::string doubt{};
};

/**
 * One number as people and tools write it: -5, 21,5, 1,234.5, 1e3, 0xff, 45 % or temp=48.3'C.
 * Throws bad_value if there is none, more than one, a multiplier such as the k of 1.5k, or a
 * sentence in front of it. With a @p decimal_mark, the other of point and comma groups thousands.
 */
typed_number parse_number(std::string_view text, std::optional<char> decimal_mark = std::nullopt);

/// 0.5 or 50%, as a value from 0 to 1. @p scale and @p offset apply before that is checked.
typed_number parse_level(std::string_view text, double scale = 1, double offset = 0);

/// Whether @p text is what a sensor says in place of a value, such as "unavailable".
bool means_no_value(std::string_view text);

} // namespace tm163x
