// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turning the bytes of a file into UTF-8 text, whichever editor saved it.

#include <string>
#include <string_view>

#include "tm163x/toml/error.hpp"

namespace tm163x {

/// A TOML file as UTF-8 with "\n" line ends, however it was saved. Throws config_error, and warns
/// if a string was likely saved in a code page other than the one that it is read in.
/// A file in a code page loses its comments.
std::string decode_text_file(std::string_view raw, source_file &file);

} // namespace tm163x
