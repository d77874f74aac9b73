// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Parsing a TOML file, whichever editor saved it, with a message that says how to correct a line
/// that is not TOML.

#include <functional>
#include <string>
#include <string_view>

#include <toml++/toml.h>

#include "tm163x/base/toml/error.hpp"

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

/// A TOML file as UTF-8 with "\n" line ends, however it was saved. A file that is read as
/// Windows-1252 gets a warning.
std::string decode_text_file(std::string_view raw, source_file &file);

} // namespace tm163x
