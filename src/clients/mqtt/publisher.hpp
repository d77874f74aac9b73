// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps what the broker retains about the displays right: the status, the states and discovery.

#include "clients/mqtt/broker_link.hpp"
#include "clients/mqtt/payloads.hpp"
#include "clients/mqtt/set_texts.hpp"

namespace tm163x::mqtt {

class publisher {
public:
	/// @p link must outlive this. With an empty @p discovery_prefix there is no discovery.
	publisher(event_loop &loop, broker_link &link, topic_names topics,
		  const std::string &discovery_prefix);

	/// For the next publish_all().
	void take_features(const config &settings);
	/// Publishes all about these displays, and deletes all about any others.
	void publish_all(const std::vector<display_state> &displays);
	void publish_state(const display_state &display);

	/// Only those that suit the config.
	void publish_variables(const std::string &display, const variable_values &values);
	/// Only if the config lists the key.
	void publish_key(const display_state &display, const key_signal &signal);

	set_texts &texts() { return texts_; }

	/// What on_message() needs to hear, besides the bridge's own topics.
	std::vector<std::string> filters() const;
	/// Deletes what an earlier run has left behind, and answers Home Assistant's start.
	void on_message(const message &received);
	/// The filter of what it publishes outside the bridge's own topics; empty without
	/// discovery.
	std::string discovery_filter() const { return discovery_ ? discovery_->filter() : ""; }

private:
	void take_own_retained(const topic_names::parts &topic, const std::string &payload);
	std::set<std::string> variable_topics(const std::string &display);
	void delete_states(const std::string &display);

	broker_link &link_;
	const topic_names topics_;
	std::optional<discovery> discovery_;
	std::map<std::string, display_features> features_;
	set_texts texts_;
	/// The displays of the last publish_all(), and the topics of its entities and variables.
	std::set<std::string> displays_;
	std::set<std::string> published_;
	timer resend_;
};

} // namespace tm163x::mqtt
