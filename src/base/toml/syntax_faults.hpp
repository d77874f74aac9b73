// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Finding where a text is not TOML, and advice for the mistakes that people make most.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm163x {

enum class syntax_cause {
	/// A key or a table is given twice.
	duplicate,
	too_deep,
	other,
};

struct syntax_fault {
	/// Counted from 1.
	std::size_t line;
	syntax_cause cause;
	/// The parser's own words. They are only ever printed.
	std::string complaint;
};

inline constexpr std::size_t max_nesting = 16;

/**
 * Finds the first thing in @p text that toml++ 3.3 cannot safely be given. It recurses for each
 * level of nesting, has undefined behaviour when it tests some letters beyond ASCII for being
 * spaces, and fails assertions on some bad tables, lists and dates. No setting is a date.
 */
std::optional<syntax_fault> precheck(std::string_view text);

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
