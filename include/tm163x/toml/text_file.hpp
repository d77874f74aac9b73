// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turning the bytes of a file into UTF-8 text, whichever editor saved it.

#include <string>
#include <string_view>

namespace tm163x {

/// A text file as UTF-8 with "\n" line ends, however it was saved. Throws config_error.
std::string decode_text_file(std::string_view raw, const std::string &file);

} // namespace tm163x
