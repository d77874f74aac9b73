// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A path into a JSON document, such as `main.temp` or `list.0.value`.

#include <vector>

#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

/// How deep objects and lists may lie inside each other.
inline constexpr std::size_t max_json_depth = 32;

/// The names between the dots. A backslash makes the next character part of a name.
/// Throws bad_value, whose message is the fault and its fix.
std::vector<std::string> parse_json_path(std::string_view path);

} // namespace tm163x
