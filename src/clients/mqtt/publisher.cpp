// SPDX-License-Identifier: MIT

#include "clients/mqtt/publisher.hpp"

#include <utility>

#include "clients/mqtt/payloads.hpp"
#include "tm163x/parse/bad_value.hpp"
#include "tm163x/parse/json.hpp"

namespace tm163x::mqtt {

publisher::publisher(event_loop &loop, broker_link &link, topic_names topics,
		     const std::string &discovery_prefix)
	: link_(link), topics_(std::move(topics)),
	  resend_(loop, [this] { link_.resend_retained(); })
{
	if (!discovery_prefix.empty())
		discovery_.emplace(discovery_prefix, topics_);
	link_.retain(topics_.status(), "online");
}

void publisher::take_features(const config &settings)
{
	features_.clear();
	for (const display_config &display : settings.displays)
		features_[display.name] = features_of(display, settings);
}

void publisher::publish_all(const std::vector<display_state> &displays)
{
	std::map<std::string, std::string> entities;
	std::set<std::string> variables;
	const std::vector<std::string> names = names_of(displays);

	for (const std::string &name : std::exchange(displays_, { names.begin(), names.end() }))
		if (!displays_.contains(name))
			delete_states(name);
	for (const display_state &display : displays) {
		publish_state(display);
		variables.merge(variable_topics(display.name));
		if (discovery_)
			entities.merge(discovery_->entities_of(display, features_[display.name]));
	}

	for (const auto &topic : published_)
		if (!entities.contains(topic) && !variables.contains(topic))
			link_.retain(topic, "");
	published_ = variables;
	for (const auto &[topic, payload] : entities) {
		link_.retain(topic, payload);
		published_.insert(topic);
	}
}

void publisher::publish_state(const display_state &display)
{
	link_.retain(topics_.state(display.name), state_payload(display));
	link_.retain(topics_.light_state(display.name), light_payload(display));
	if (const auto text = texts_.text_of(display); text && discovery_)
		link_.retain(topics_.text_state(display.name), text_payload(*text));
}

std::set<std::string> publisher::variable_topics(const std::string &display)
{
	std::set<std::string> all;

	for (const variable_spec &variable : features_[display].variables)
		all.insert(topics_.variable(display, variable.name));
	return all;
}

void publisher::publish_variables(const std::string &display, const variable_values &values)
{
	for (const variable_spec &variable : features_[display].variables) {
		if (!values.contains(variable.name))
			continue;
		try {
			link_.retain(topics_.variable(display, variable.name),
				     variable.format(variable.parse(values.at(variable.name))));
		} catch (const bad_value &) {
			// The pages are a reload ahead or behind.
		}
	}
}

void publisher::publish_key(const display_state &display, const key_signal &signal)
{
	if (features_[display.name].published_keys.contains(signal.name))
		link_.announce(topics_.key(display.name, signal.key), key_payload(signal));
}

void publisher::delete_states(const std::string &display)
{
	link_.retain(topics_.state(display), "");
	link_.retain(topics_.light_state(display), "");
	link_.retain(topics_.text_state(display), "");
}

void publisher::take_own_retained(const topic_names::parts &topic, const std::string &payload)
{
	const std::string whole_topic = topics_.of(topic.display, topic.tail);

	if (topic_matches("variable/+", topic.tail) && !published_.contains(whole_topic))
		link_.retain(whole_topic, "");
	if (!displays_.contains(topic.display)) {
		if (topic.tail == "state" && is_state_payload(payload))
			delete_states(topic.display);
		return;
	}
	if (topic.tail != "text/state")
		return;
	if (!discovery_) {
		link_.retain(topics_.text_state(topic.display), "");
		return;
	}
	try {
		texts_.note_retained(topic.display, json_document(payload).find("text").text);
	} catch (const bad_value &) {
		// Someone else has written there, and the next state will replace that.
	}
}

std::vector<std::string> publisher::filters() const
{
	if (!discovery_)
		return {};

	std::vector<std::string> all = discovery_->birth_topics();

	all.push_back(discovery_->filter());
	return all;
}

void publisher::on_message(const message &received)
{
	if (const auto own = topics_.split(received.topic); own && received.is_retained)
		take_own_retained(*own, received.payload);
	if (!discovery_)
		return;
	// A retained `online` comes with a new connection, which has sent everything anyway.
	for (const auto &topic : discovery_->birth_topics())
		if (received.topic == topic && received.payload == "online" &&
		    !received.is_retained)
			resend_.set(monotonic_now() + random_delay(2s));
	if (!received.is_retained || link_.retains(received.topic) ||
	    !discovery_->is_entity_topic(received.topic))
		return;
	link_.retain(received.topic, "");
	if (const auto display = discovery_->display_of_light(received.topic))
		delete_states(*display);
}

} // namespace tm163x::mqtt
