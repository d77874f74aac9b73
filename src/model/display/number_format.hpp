// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Writes a number so that it fits the digits of a region.

#include <optional>

#include "tm163x/model/display/layout.hpp"

namespace tm163x {

struct number_format {
	/// The most to show. Unset means as many as fit, without trailing zeros.
	std::optional<unsigned> decimals;
	bool zero_pad = false;
	/// In any base but 10 the value is rounded to a whole number.
	unsigned base = 10;
	std::string suffix;
	/// One that does not fit takes k, M or G.
	bool is_compact = false;
};

/// @p suffix without the letter after a degree sign. No other suffix can be cut.
std::string shortest_suffix(const std::string &suffix, const region &area);

/// Text for @p value that fits the region. Decimals go first, then what can be cut from the suffix,
/// then a compact one takes a unit, and if that fails it is all dashes.
std::string format_number(double value, const number_format &format, const region &area);

} // namespace tm163x
