// SPDX-License-Identifier: MIT

#include "clients/client/signals.hpp"
#include "clients/mqtt/payloads.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/json.hpp"
#include "tm163x/model/keypad/event_names.hpp"

namespace tm163x::mqtt {
namespace {

constexpr std::string_view light_ending = "_light/config";

struct entity {
	std::string platform;
	/// Tells it from the other entities of its display.
	std::string id;
	json_fields fields;
	/// Whether it is unavailable while the chip is offline.
	bool needs_chip = true;
};

entity light_entity(const topic_names &topics, const std::string &display)
{
	// Home Assistant ignores a brightness of 0, so levels 0 to 7 are 1 to 8 here.
	return { "light",
		 "light",
		 { { "name", "Display" },
		   { "icon", "mdi:counter" },
		   { "schema", "json" },
		   { "supported_color_modes", std::vector<std::string>{ "brightness" } },
		   { "brightness_scale", 8 },
		   { "flash", false },
		   { "transition", false },
		   { "command_topic", topics.of(display, "light/set") },
		   { "state_topic", topics.light_state(display) } } };
}

entity text_entity(const topic_names &topics, const std::string &display)
{
	// Home Assistant refuses a state of more than 255 characters.
	return { "text",
		 "text",
		 { { "name", "Text" },
		   { "icon", "mdi:format-text" },
		   { "command_topic", topics.of(display, "text/set") },
		   { "state_topic", topics.text_state(display) },
		   { "value_template", "{{ value_json.text[:255] }}" } } };
}

entity message_entity(const topic_names &topics, const std::string &display)
{
	return { "notify",
		 "message",
		 { { "name", "Message" },
		   { "icon", "mdi:message-text-outline" },
		   { "command_topic", topics.of(display, "message") } } };
}

entity problem_entity(const topic_names &topics, const std::string &display)
{
	return { .platform = "binary_sensor",
		 .id = "problem",
		 .fields = { { "name", "Problem" },
			     { "device_class", "problem" },
			     { "entity_category", "diagnostic" },
			     { "state_topic", topics.state(display) },
			     { "value_template", "{{ 'OFF' if value_json.online else 'ON' }}" },
			     { "json_attributes_topic", topics.state(display) },
			     { "json_attributes_template",
			       "{{ {'status': value_json.status} | tojson }}" } },
		 .needs_chip = false };
}

/// Its attribute tells the blueprints where the display's topics are.
entity status_entity(const topic_names &topics, const std::string &display)
{
	const std::string topic = json(topics.base + '/' + display).text();

	return { .platform = "sensor",
		 .id = "status",
		 .fields = { { "name", "Status" },
			     { "icon", "mdi:information-outline" },
			     { "entity_category", "diagnostic" },
			     { "state_topic", topics.state(display) },
			     { "value_template", "{{ value_json.status[:255] }}" },
			     { "json_attributes_topic", topics.state(display) },
			     { "json_attributes_template",
			       "{{ {'topic': " + topic + "} | tojson }}" } },
		 .needs_chip = false };
}

std::vector<std::string> event_types_of(const gesture_times &times)
{
	std::vector<std::string> events;

	for (std::size_t index = 0; index < key_action_names.size(); index++)
		if (!setting_against(static_cast<key_action>(index), times))
			events.emplace_back(key_action_names[index]);
	return events;
}

entity key_entity(const topic_names &topics, const display_state &display, unsigned key,
		  const display_features &features)
{
	entity result{ "event",
		       fmt::format("key_{}", key),
		       { { "name", "Key " + display.keys[key] },
			 { "device_class", "button" },
			 { "state_topic", topics.key(display.name, key) },
			 { "event_types", event_types_of(features.gestures) } } };

	if (features.unused_keys.contains(key))
		result.fields.emplace("enabled_by_default", false);
	return result;
}

struct button_row {
	std::string id, name, icon;
	/// The end of its topic, and what a press sends there.
	std::string tail, payload;
};

std::vector<button_row> list_buttons(const display_features &features)
{
	std::vector<button_row> rows{
		{ "next_page", "Next page", "mdi:page-next-outline", "page/set", "next" },
		{ "back_to_pages", "Back to the pages", "mdi:backup-restore", "show",
		  R"({"dismiss": "all"})" },
		{ "follow_schedule", "Follow the schedule", "mdi:calendar-clock", "follow_schedule",
		  "PRESS" },
	};

	for (const std::string &name : features.page_names)
		rows.push_back(
			{ "page_" + name, "Page " + name, "mdi:file-outline", "page/set", name });
	if (features.has_alarm) {
		rows.push_back({ "snooze", "Snooze", "mdi:alarm-snooze", "snooze", "9m" });
		rows.push_back({ "stop_alarm", "Stop alarm", "mdi:alarm-off", "snooze", "stop" });
	}
	return rows;
}

entity button_entity(const topic_names &topics, const std::string &display, const button_row &row)
{
	return { .platform = "button",
		 .id = row.id,
		 .fields = { { "name", row.name },
			     { "icon", row.icon },
			     { "command_topic", topics.of(display, row.tail) },
			     { "payload_press", row.payload } },
		 // An alarm's sound plays on while the chip is offline.
		 .needs_chip = row.tail != "snooze" };
}

/// Two names can have one id, as "a b" and "a-20b" do. The later name keeps that, and the earlier
/// gets a longer one.
std::map<std::string, std::string> ids_of_indicators(const display_state &display)
{
	std::map<std::string, std::string> name_by_id;
	std::map<std::string, std::string> id_by_name;

	for (const auto &[name, is_on] : display.indicators)
		name_by_id[as_id(as_topic_level(name))] = name;
	for (const auto &[name, is_on] : display.indicators) {
		std::string id = as_id(as_topic_level(name));

		while (name_by_id.try_emplace(id, name).first->second != name)
			id += "_2";
		id_by_name[name] = id;
	}
	return id_by_name;
}

/// It is a switch and no light, so that "all lights off" leaves it alone.
entity indicator_entity(const topic_names &topics, const std::string &display,
			const std::string &name, const std::string &id)
{
	const std::string tail = fmt::format("indicator/{}/set", as_topic_level(name));
	// A JSON string is a string of the template language too.
	const std::string is_on = fmt::format("value_json.indicators.get({})", json(name).text());

	return { "switch",
		 "indicator_" + id,
		 { { "name", name },
		   { "icon", "mdi:led-on" },
		   { "command_topic", topics.of(display, tail) },
		   { "state_topic", topics.state(display) },
		   { "value_template", "{{ 'ON' if " + is_on + " else 'OFF' }}" } } };
}

entity variable_entity(const topic_names &topics, const std::string &display,
		       const variable_spec &variable)
{
	const std::string topic = topics.variable(display, variable.name);
	entity result{ .platform = "time",
		       .id = "variable_" + lowercase(variable.name),
		       .fields = { { "name", variable.name },
				   { "command_topic", topic + "/set" },
				   { "state_topic", topic } },
		       .needs_chip = false };

	if (variable.type == variable_type::number) {
		result.platform = "number";
		result.fields.insert(
			{ { "min", variable.min }, { "max", variable.max }, { "mode", "box" } });
	} else if (variable.type == variable_type::on_off) {
		result.platform = "switch";
		result.fields.insert({ { "payload_on", "on" }, { "payload_off", "off" } });
	}
	return result;
}

std::vector<entity> list_entities(const topic_names &topics, const display_state &display,
				  const display_features &features)
{
	std::vector<entity> entities{ light_entity(topics, display.name),
				      text_entity(topics, display.name),
				      message_entity(topics, display.name),
				      problem_entity(topics, display.name),
				      status_entity(topics, display.name) };

	for (unsigned key = 0; key < display.keys.size(); key++)
		if (features.published_keys.contains(display.keys[key]))
			entities.push_back(key_entity(topics, display, key, features));
	for (const variable_spec &variable : features.variables)
		entities.push_back(variable_entity(topics, display.name, variable));
	for (const button_row &row : list_buttons(features))
		entities.push_back(button_entity(topics, display.name, row));
	for (const auto &[name, id] : ids_of_indicators(display))
		if (!features.leds_of_pages.contains(name))
			entities.push_back(indicator_entity(topics, display.name, name, id));
	return entities;
}

/// Domoticz keeps only the last of these, so that one is the bridge's.
json availability_of(const entity &subject, const topic_names &topics, const std::string &display)
{
	std::vector<json_fields> sources;

	if (subject.needs_chip)
		sources.push_back({ { "topic", topics.state(display) },
				    { "value_template",
				      "{{ 'online' if value_json.online else 'offline' }}" } });
	sources.push_back({ { "topic", topics.status() } });
	return sources;
}

json device_of(const display_state &display, const topic_names &topics, const std::string &id)
{
	const std::string machine = split(topics.base, "/").back();

	return json_fields{ { "identifiers", std::vector{ id } },
			    { "name", machine + ' ' + display.name },
			    { "manufacturer", "Titan Micro" },
			    { "model",
			      fmt::format("{} ({})", uppercase(display.chip), display.board) },
			    { "sw_version", TM163X_VERSION } };
}

} // namespace

discovery::discovery(std::string prefix, topic_names topics)
	: prefix_(std::move(prefix)), topics_(std::move(topics)), node_(as_id(topics_.base))
{
}

std::map<std::string, std::string> discovery::entities_of(const display_state &display,
							  const display_features &features) const
{
	const std::string device_id = node_ + '_' + display.name;
	const json device = device_of(display, topics_, device_id);
	const json origin =
		json_fields{ { "name", "tm163x-mqtt" }, { "sw_version", TM163X_VERSION } };
	std::map<std::string, std::string> messages;

	for (entity &each : list_entities(topics_, display, features)) {
		each.fields.emplace("unique_id", device_id + '_' + each.id);
		each.fields.emplace("device", device);
		each.fields.emplace("origin", origin);
		each.fields.emplace("availability", availability_of(each, topics_, display.name));
		each.fields.emplace("availability_mode", "all");
		messages[config_topic(each.platform, display.name + '_' + each.id)] =
			json(each.fields).text();
	}
	return messages;
}

bool discovery::is_entity_topic(const std::string &topic) const
{
	if (!topic.starts_with(prefix_ + '/'))
		return false;

	const auto levels = split(topic.substr(prefix_.size()), "/");

	return levels.size() == 4 && topic == config_topic(levels[0], levels[2]);
}

std::optional<std::string> discovery::display_of_light(const std::string &topic) const
{
	const std::string start = fmt::format("{}/light/{}/", prefix_, node_);

	if (!topic.starts_with(start) || !topic.ends_with(light_ending))
		return std::nullopt;
	return topic.substr(start.size(), topic.size() - start.size() - light_ending.size());
}

std::vector<std::string> discovery::birth_topics() const
{
	// It stays the same when its owner changes only the discovery prefix.
	const std::string usual = "homeassistant/status";

	if (prefix_ + "/status" == usual)
		return { usual };
	return { usual, prefix_ + "/status" };
}

std::string discovery::config_topic(const std::string &platform, const std::string &object) const
{
	return fmt::format("{}/{}/{}/{}/config", prefix_, platform, node_, object);
}

} // namespace tm163x::mqtt
