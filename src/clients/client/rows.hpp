// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus structs that the pages and the bridge send. The XML files name their fields.

#include "tm163x/base/bus/sdbus.hpp"

namespace tm163x {

using message_row = sdbus::Struct<std::vector<std::uint8_t>, std::uint64_t>;
using note_row = sdbus::Struct<std::string, std::string>;
using page_row = sdbus::Struct<std::string, std::uint32_t, std::string, std::string, std::string,
			       std::vector<note_row>, std::vector<note_row>>;

} // namespace tm163x
