// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Parsing TOML, with a message that says how to correct a line that is not TOML.

#include <functional>

#include <toml++/toml.h>

namespace tm163x {

/// What makes the messages fit one kind of file.
struct toml_schema {
	/// The name of a table that such a file has, to show in advice.
	std::string_view example_table;
	/// Throws a config_error if valid TOML is wrong for this kind of file. Advice is tried on
	/// it.
	std::function<void(const toml::table &)> check = [](const toml::table &) {};
};

/// Parses UTF-8 as TOML. What is not TOML, or nests too deep, is a config_error with the fix.
toml::table parse_toml(std::string_view text, const std::string &file, const toml_schema &schema);

} // namespace tm163x
