// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The structs of org.tm163x.Pages1 and org.tm163x.Mqtt1. It is a heavy header: include it from
/// sources only.

#include "tm163x/bus/sdbus.hpp"

namespace tm163x {

using reading_row = sdbus::Struct<std::string, std::uint32_t, bool, std::string>;
using message_row = sdbus::Struct<std::vector<std::uint8_t>, std::uint64_t>;
using note_row = sdbus::Struct<std::string, std::string>;
using page_row = sdbus::Struct<std::string, std::uint32_t, std::string, std::string, std::string,
			       std::vector<note_row>, std::vector<note_row>>;

} // namespace tm163x
