// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Finds the lines in the bytes that a source gave, however they were saved.

#include <optional>
#include <string>

namespace tm163x {

/// The first line that is not blank. Unless @p is_whole, a last line with no line end is left out,
/// since it may have been cut in the middle of a number. Throws bad_value at a line that is too
/// long.
std::optional<std::string> first_text_line(std::string_view raw, bool is_whole);

/// The same, for the first line that @p pattern matches. It gives the part that the pattern picks,
/// and passes over a line that is too long.
std::optional<std::string> first_match(const std::string &pattern, std::string_view raw,
				       bool is_whole);

} // namespace tm163x
