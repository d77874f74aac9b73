// SPDX-License-Identifier: MIT

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr std::uint16_t plain_port = 1883;
constexpr std::uint16_t tls_port = 8883;
constexpr std::size_t max_topic_bytes = 256;
constexpr const char *broker_example = R"("mqtt://homeassistant.local")";
constexpr const char *password_advice =
	R"(put the password in a file, and write password_file = "/etc/tm163x-mqtt.password")";

/// Takes the scheme off the front of @p address, and returns whether it asks for TLS.
bool take_scheme(const setting &value, std::string &address)
{
	const std::size_t end = address.find("://");

	if (end == std::string::npos)
		return false;

	const std::string scheme = lowercase(address.substr(0, end));

	if (scheme != "mqtt" && scheme != "mqtts")
		value.fail(fmt::format("starts with {}; write mqtt://, or mqtts:// for TLS",
				       in_quotes(scheme + "://")));
	address.erase(0, end + 3);
	return scheme == "mqtts";
}

/// Takes the port off the end of @p address, if it has one.
std::optional<std::uint16_t> take_port(const setting &value, std::string &address)
{
	const std::size_t colon = address.rfind(':');

	if (colon == std::string::npos || address.ends_with(']'))
		return std::nullopt;
	if (!address.starts_with('[') && address.find(':') != colon)
		value.fail("has several colons; put an IPv6 address in brackets, as in "
			   "\"mqtt://[fd00::1]:1883\"");

	const auto port = to_number<std::uint16_t>(address.substr(colon + 1));

	if (!port || *port == 0)
		value.fail("must have a port of 1 to 65535 after its colon, or no colon");
	address.erase(colon);
	return port;
}

/// No message here quotes the whole value, which may have a password in it.
broker_address read_broker(const setting &value)
{
	constexpr const char *host_characters = "abcdefghijklmnopqrstuvwxyz0123456789-_.:%";
	std::string address(trim(value.text()));
	broker_address broker;

	if (address.find('@') != std::string::npos)
		value.fail(fmt::format("has a login in it, and everyone can read this file; give "
				       "the name as username, {}",
				       password_advice));
	broker.uses_tls = take_scheme(value, address);
	if (address.ends_with('/'))
		address.pop_back();
	broker.port = take_port(value, address).value_or(broker.uses_tls ? tls_port : plain_port);
	if (address.starts_with('[') && address.ends_with(']'))
		address = address.substr(1, address.size() - 2);
	if (address.empty() ||
	    lowercase(address).find_first_not_of(host_characters) != address.npos)
		value.fail(fmt::format("must be a host's name or address, such as {}",
				       broker_example));
	broker.host = address;
	return broker;
}

/// Nor does this quote the value: people write the password itself as password_file.
std::string read_whole_path(const setting &value)
{
	std::string path(trim(value.text()));

	if (!path.starts_with('/') || !is_plain_line(path))
		value.fail("must be the full path of a file, starting with /");
	return path;
}

/// Empty if @p table has no such key.
std::string read_tls_path(const section &table, const char *key, const broker_address &broker)
{
	const setting *file = table.find(key);

	if (file && !broker.uses_tls)
		file->fail("is only for TLS; start broker with mqtts://, or delete this line");
	return file ? read_whole_path(*file) : "";
}

std::string read_login_name(const setting &value)
{
	std::string name = value.text();

	if (name.empty() || name.size() > max_topic_bytes || !is_plain_line(name))
		value.fail(fmt::format("must have 1 to {} bytes, and no control character",
				       max_topic_bytes));
	return name;
}

std::string read_topic(const setting &value)
{
	std::string topic(trim(value.text()));

	if (topic.empty() || topic.size() > max_topic_bytes || !is_plain_line(topic))
		value.fail(fmt::format("must have 1 to {} bytes, and no control character",
				       max_topic_bytes));
	return topic;
}

/// A topic that others go under, without a slash at its end.
std::string read_topic_prefix(const setting &value)
{
	std::string prefix = read_topic(value);

	if (prefix.find_first_of("+#") != std::string::npos)
		value.fail("has the wildcard + or #; write one whole topic");
	while (prefix.ends_with('/'))
		prefix.pop_back();
	if (prefix.empty() || prefix.starts_with('$'))
		value.fail("must start with a name, such as \"tm163x/kitchen\"");
	return prefix;
}

std::string read_discovery(const setting &value, const std::string &usual_prefix)
{
	const auto is_on = value.node().is_string() ? to_boolean(trim(value.text()))
						    : std::optional(value.boolean());

	if (!is_on)
		return read_topic_prefix(value);
	return *is_on ? usual_prefix : "";
}

/// Other programs have these keys, so people will try them here.
void refuse_foreign_keys(const setting &mqtt)
{
	if (!mqtt.node().is_table())
		return;
	for (const auto &entry : mqtt.entries()) {
		const std::string key = lowercase(entry.key());

		if (key == "password")
			entry.fail(
				fmt::format("must not be in this file, which everyone can read; {}",
					    password_advice));
		if (key == "host" || key == "server" || key == "port")
			entry.fail("is not a setting of [mqtt]; give the host and the port "
				   "together, as in broker = \"mqtt://homeassistant.local:1883\"");
	}
}

section mqtt_table(const setting &mqtt)
{
	return mqtt.table({ "broker", "username", "password_file", "ca_file", "cert_file",
			    "key_file", "client_id", "topic", "discovery", "keys" });
}

/// It may be a key of several displays.
void add_published_key(const setting &entry, const config &settings, mqtt_keys &keys)
{
	const std::string word = as_written(entry);
	std::vector<std::string> known;
	bool is_known = false;

	for (const display_config &display : settings.displays) {
		if (!display.keypad)
			continue;
		if (const auto key = find_key(word, display.keypad->keys)) {
			keys.by_display[display.name].insert(display.keypad->keys[*key].name);
			is_known = true;
		}
		known.push_back(display.name + " has " +
				printable(join(names_of(display.keypad->keys))));
	}
	if (known.empty())
		known.emplace_back("no display has a keypad or a button");
	if (!is_known)
		entry.fail(fmt::format("has {}, which names no key; {}", in_quotes(word),
				       join(known, "; ")));
}

} // namespace

void read_mqtt_keys(const setting &mqtt, config &result)
{
	const section table = mqtt_table(mqtt);
	const setting *value = table.find("keys");

	if (!value)
		return;

	// 1 and 0 are the numbers of keys here.
	const bool is_switch =
		value->node().is_boolean() ||
		contains(split("true false"), lowercase(value->node().value_or(std::string())));
	mqtt_keys keys{ .are_all = is_switch && value->boolean() };

	if (!is_switch)
		for (const setting &entry : one_or_list(*value))
			add_published_key(entry, result, keys);
	for (const display_config &display : result.displays)
		if (keys.are_all && display.keypad)
			for (const key_info &key : display.keypad->keys)
				keys.by_display[display.name].insert(key.name);
	result.keys_on_mqtt = std::move(keys);
}

std::string read_topic_filter(const setting &value)
{
	std::string filter = read_topic(value);
	const std::vector<std::string> levels = split(filter, "/");

	for (const std::string &level : levels)
		if (level.size() > 1 && level.find_first_of("+#") != level.npos)
			value.fail(fmt::format(
				"has {}, but a wildcard must be a whole part of the topic; write + "
				"by itself between the slashes, as in \"tele/+/SENSOR\"",
				in_quotes(level)));
	if (filter.find('#') < filter.size() - 1)
		value.fail("has # before its end; write + for one part of the topic, or # last for "
			   "all the rest");
	return filter;
}

mqtt_config read_mqtt(const setting &mqtt)
{
	refuse_foreign_keys(mqtt);

	const section table = mqtt_table(mqtt);
	mqtt_config result{ read_broker(table.require("broker", broker_example)) };

	if (const setting *username = table.find("username"))
		result.username = read_login_name(*username);
	if (const setting *file = table.find("password_file")) {
		if (result.username.empty())
			file->fail(
				"needs a username too; add a line such as username = \"display\"");
		result.password_file = read_whole_path(*file);
	}
	result.ca_file = read_tls_path(table, "ca_file", result.broker);
	result.cert_file = read_tls_path(table, "cert_file", result.broker);
	result.key_file = read_tls_path(table, "key_file", result.broker);
	if (result.key_file.empty() && !result.cert_file.empty())
		table.require("cert_file")
			.fail(R"(needs its private key too; add a line such as key_file = "/etc/tm163x-mqtt.key")");
	if (result.cert_file.empty() && !result.key_file.empty())
		table.require("key_file")
			.fail(R"(needs its certificate too; add a line such as cert_file = "/etc/tm163x-mqtt.crt")");
	if (const setting *id = table.find("client_id"))
		result.client_id = read_login_name(*id);
	if (const setting *topic = table.find("topic"))
		result.base_topic = read_topic_prefix(*topic);
	if (const setting *discovery = table.find("discovery"))
		result.discovery_prefix = read_discovery(*discovery, result.discovery_prefix);
	// The bridge would write `offline` to the status of Home Assistant, and take its own
	// `online` for that one's start.
	if (result.base_topic == "homeassistant" ||
	    (!result.base_topic.empty() && result.base_topic == result.discovery_prefix))
		table.require("topic").fail(
			R"(is where Home Assistant has its own topics; write another, such as "tm163x/kitchen")");
	return result;
}

} // namespace tm163x
