// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The error for a value that a person typed or a script printed, and that cannot be read.

#include <stdexcept>
#include <string>
#include <string_view>

#include "tm163x/base/unicode.hpp"

namespace tm163x {

/// What a person or a script gave cannot be read. The message shows the right form.
struct bad_value : std::runtime_error {
	using std::runtime_error::runtime_error;

	bad_value(std::string_view given, const std::string &expected)
		: std::runtime_error(in_quotes(given) + " is not " + expected)
	{
	}
};

/// What to say if a program is given @p word where it takes no argument.
inline std::string advise_config_flag(std::string_view word)
{
	return in_quotes(word) + " is one word too many; to name a config file, write --config " +
	       printable(word);
}

} // namespace tm163x
