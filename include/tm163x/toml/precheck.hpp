// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

namespace tm163x {

inline constexpr std::size_t max_nesting = 16;
inline constexpr std::string_view too_deep = "this nests more than 16 deep";

struct syntax_fault {
	std::size_t line;
	std::string complaint;
};

/**
 * Finds the first thing in @p text that toml++ 3.3 cannot safely be given. It recurses for each
 * level of nesting, has undefined behaviour when it tests some letters beyond ASCII for being
 * spaces, and fails assertions on some bad tables, lists and dates. No setting is a date.
 */
std::optional<syntax_fault> precheck(std::string_view text);

} // namespace tm163x
