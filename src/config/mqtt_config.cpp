// SPDX-License-Identifier: MIT

#include "tm163x/config/mqtt_config.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {

std::string describe(const broker_address &broker)
{
	const bool is_ipv6 = broker.host.find(':') != std::string::npos;

	return fmt::format("{}://{}:{}", broker.uses_tls ? "mqtts" : "mqtt",
			   is_ipv6 ? '[' + broker.host + ']' : broker.host, broker.port);
}

std::string describe(const mqtt_config &mqtt)
{
	std::string text = describe(mqtt.broker);

	if (!mqtt.username.empty())
		text += " as " + string_literal(mqtt.username);
	if (!mqtt.password_file.empty())
		text += ", password in " + printable(mqtt.password_file);
	if (!mqtt.ca_file.empty())
		text += ", trusting " + printable(mqtt.ca_file);
	text += ", topic " + (mqtt.base_topic.empty() ? "tm163x/HOSTNAME" : mqtt.base_topic);
	if (mqtt.discovery_prefix.empty())
		return text + ", no discovery";
	return text + ", discovery under " + mqtt.discovery_prefix;
}

} // namespace tm163x
