// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Parses JSON that came from outside, within limits on its depth and size. json-c does the work.

#include <memory>

#include "tm163x/parse/bad_value.hpp"

/// json-c's type for a value of any kind.
struct json_object;

namespace tm163x {

/// json-c takes most of a kilobyte for each object, even an empty one.
inline constexpr std::size_t max_json_objects = 4096;

/// It is null for the document `null`.
using json_tree = std::unique_ptr<::json_object, int (*)(::json_object *)>;

/// @p document must be UTF-8. Throws bad_value.
json_tree parse_json(const std::string &document);

} // namespace tm163x
