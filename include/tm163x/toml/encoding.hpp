// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

namespace tm163x {

/**
 * A text file as UTF-8 with "\n" line ends, however it was saved: UTF-8, UTF-16 or UTF-32, with or
 * without a byte-order mark, or else Windows-1252. Throws config_error.
 */
std::string decode_text_file(std::string_view raw, const std::string &file);

} // namespace tm163x
