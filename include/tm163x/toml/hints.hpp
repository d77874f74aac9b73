// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Advice for the mistakes that people make most in a line of TOML.

#include <string>
#include <vector>

namespace tm163x {

/// The fix for a slip outside the value, or "" if none is seen. @p table is an example of one.
std::string hint_for_line(std::string_view line, std::string_view complaint,
			  std::string_view table);

struct value_guess {
	/// Such as "write it in lower case".
	const char *advice;
	/// The whole line, corrected.
	std::string line;
};

/// What a value that is not TOML may have meant, the likeliest first and as text last.
std::vector<value_guess> guess_value(std::string_view line);

} // namespace tm163x
