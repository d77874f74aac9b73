// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the two payloads that are JSON. Both functions throw bad_value or bad_request.

#include "tm163x/mqtt/command.hpp"

namespace tm163x::mqtt {

/// Such as {"number": 21.5, "suffix": "°C"} or {"dismiss": "all"}.
command read_show_json(const std::string &payload);

/// Such as {"state": "ON", "brightness": 8}, as Home Assistant's lights send it.
std::vector<command> read_light_json(const std::string &payload);

} // namespace tm163x::mqtt
