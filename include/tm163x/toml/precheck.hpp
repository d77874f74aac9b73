// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A scan that keeps from toml++ the input that would crash it.

#include <optional>
#include <string_view>

#include "tm163x/toml/syntax_fault.hpp"

namespace tm163x {

inline constexpr std::size_t max_nesting = 16;

/**
 * Finds the first thing in @p text that toml++ 3.3 cannot safely be given. It recurses for each
 * level of nesting, has undefined behaviour when it tests some letters beyond ASCII for being
 * spaces, and fails assertions on some bad tables, lists and dates. No setting is a date.
 */
std::optional<syntax_fault> precheck(std::string_view text);

} // namespace tm163x
