// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the [mqtt] table, and topics wherever the config has them.

#include "tm163x/config/mqtt_config.hpp"
#include "tm163x/toml/setting.hpp"

namespace tm163x {

mqtt_config read_mqtt(const setting &mqtt);

/// One topic, with no wildcard.
std::string read_topic(const setting &value);

} // namespace tm163x
