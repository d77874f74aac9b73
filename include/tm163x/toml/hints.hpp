// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Advice for the mistakes that people make most in a line of TOML.

#include <optional>
#include <string>
#include <vector>

#include "tm163x/toml/syntax_fault.hpp"

namespace tm163x {

/// The fix for a mistake in @p line that is not in its value, if one is seen.
/// @param example_table the name of a table to show in the advice
std::optional<std::string> hint_for_line(std::string_view line, syntax_cause cause,
					 std::string_view example_table);

struct value_guess {
	/// Such as "write it in lower case".
	const char *advice;
	/// The whole line, corrected.
	std::string line;
};

/// What a value that is not TOML may have meant. The likeliest is first, and plain text is last.
std::vector<value_guess> guess_value(std::string_view line);

} // namespace tm163x
