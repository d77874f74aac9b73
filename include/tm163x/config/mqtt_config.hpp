// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The [mqtt] table of the config: which broker to use, and under which topics.

#include <cstdint>
#include <map>
#include <set>
#include <string>

namespace tm163x {

struct broker_address {
	/// A name or an IP address, without brackets.
	std::string host;
	std::uint16_t port = 0;
	bool uses_tls = false;

	bool operator==(const broker_address &) const = default;
};

/// Each text but the broker's host is empty if it is not set.
struct mqtt_config {
	broker_address broker;
	std::string username{};
	std::string password_file{};
	/// Without it, the system's authorities are trusted.
	std::string ca_file{};
	/// Both or neither: what the bridge proves itself with.
	std::string cert_file{};
	std::string key_file{};
	/// Without it, that comes from the base topic.
	std::string client_id{};
	/// What all of the bridge's topics start with. Without it, that comes from the host name.
	std::string base_topic{};
	/// What Home Assistant's discovery topics start with. Without it, there is no discovery.
	std::string discovery_prefix = "homeassistant";

	bool operator==(const mqtt_config &) const = default;
};

/// Its setting `keys`: those that the bridge publishes.
struct mqtt_keys {
	/// It is `true`, and so names no key in particular.
	bool are_all = false;
	/// Their names. A display with none is left out.
	std::map<std::string, std::set<std::string>> by_display{};

	bool operator==(const mqtt_keys &) const = default;
};

/// Such as "mqtt://homeassistant.local:1883".
std::string describe(const broker_address &broker);

/// All that the config says, on one line.
std::string describe(const mqtt_config &mqtt);

} // namespace tm163x
