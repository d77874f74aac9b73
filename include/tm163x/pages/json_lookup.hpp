// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Finds one value in a JSON document.

#include <optional>

#include "tm163x/parse/json_path.hpp"

namespace tm163x {

/// The value at @p path: a string without its quotes, or a number, true or false as the document
/// has it. For null there is none. @p document must be UTF-8. Throws bad_value.
std::optional<std::string> look_up_json(const std::string &document, std::string_view path);

} // namespace tm163x
