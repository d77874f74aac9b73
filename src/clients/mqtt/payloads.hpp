// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the bridge publishes about a display: its state and its keys, and the retained messages by
/// which Home Assistant finds it. It does no I/O.

#include <set>

#include "clients/client/daemon_proxy.hpp"
#include "clients/client/signals.hpp"
#include "clients/mqtt/topics.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x::mqtt {

/// Home Assistant records every state, so the text of a clock or a page is left out.
std::string state_payload(const display_state &display);

/// The power and the brightness, in the form that `light/set` takes.
std::string light_payload(const display_state &display);

/// What Home Assistant's Text entity holds.
std::string text_payload(const std::string &text);

/// Whether @p payload is what state_payload() writes. Another device may have a topic like ours.
bool is_state_payload(const std::string &payload);

std::string key_payload(const key_signal &signal);

/// What the config says of a display that decides which entities it has.
struct display_features {
	/// Of the pages that can be chosen.
	std::vector<std::string> page_names{};
	bool has_alarm = false;
	std::vector<variable_spec> variables{};
	std::set<std::string> leds_of_pages{};
	/// The names of the keys that the broker may hear.
	std::set<std::string> published_keys{};
	/// Places of the chip's matrix that most likely have no key.
	std::set<unsigned> unused_keys{};
	gesture_times gestures{};
};

display_features features_of(const display_config &display, const config &settings);

/// One message for each entity, on PREFIX/PLATFORM/NODE/OBJECT/config. The form with one message
/// for a device needs Home Assistant 2024.11, and Domoticz cannot read it.
class discovery {
public:
	discovery(std::string prefix, topic_names topics);

	/// The payload for each topic.
	std::map<std::string, std::string> entities_of(const display_state &display,
						       const display_features &features = {}) const;

	/// Matches every entity that this bridge has announced, now or in an earlier run.
	std::string filter() const { return config_topic("+", "+"); }
	bool is_entity_topic(const std::string &topic) const;
	/// Each display has exactly one light. If @p topic is that of a light, this names the
	/// display.
	std::optional<std::string> display_of_light(const std::string &topic) const;

	/// Where Home Assistant says `online` when it has started.
	std::vector<std::string> birth_topics() const;

private:
	std::string config_topic(const std::string &platform, const std::string &object) const;

	std::string prefix_;
	topic_names topics_;
	/// The base topic, as an id.
	std::string node_;
};

} // namespace tm163x::mqtt
