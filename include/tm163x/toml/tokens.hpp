// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Where the comments and the strings of a TOML text end. It need not be valid TOML.

#include <string_view>

namespace tm163x {

bool starts_with_comment(std::string_view text);
bool starts_with_string(std::string_view text);

/// The comment that @p text starts with, without the end of its line.
std::string_view leading_comment(std::string_view text);
/// The string that @p text starts with, quotes included.
std::string_view leading_string(std::string_view text);

} // namespace tm163x
