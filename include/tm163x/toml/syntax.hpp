// SPDX-License-Identifier: MIT
#pragma once

#include <toml++/toml.h>

namespace tm163x {

/**
 * Parses UTF-8 as TOML. What is not TOML, or nests too deep, is a config_error with the fix.
 * @param table the name of a table that such a file has, as an example for messages
 */
toml::table parse_toml(std::string_view text, const std::string &file, std::string_view table);

} // namespace tm163x
