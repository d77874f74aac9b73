// SPDX-License-Identifier: MIT

#include "clients/mqtt/retained_messages.hpp"

#include <algorithm>

#include "tm163x/base/strings.hpp"

namespace tm163x::mqtt {
namespace {

/// A wildcard may match any number of topics, and a topic may have any number of messages.
constexpr std::size_t most_topics = 256;
constexpr std::size_t most_candidates = 16;
constexpr auto fetch_delay = 10s;

} // namespace

bool retained_messages::note(const message &received, instant now)
{
	const std::size_t hash = std::hash<std::string>()(received.payload);
	const auto is_older = [](const auto &one, const auto &other) {
		return one.second.last_heard < other.second.last_heard;
	};

	if (!topics_.contains(received.topic) && topics_.size() == most_topics)
		topics_.erase(std::min_element(topics_.begin(), topics_.end(), is_older));

	record &topic = topics_[received.topic];
	const bool is_known = contains(topic.candidates, hash);

	if (received.is_retained) {
		const bool is_news = !is_known && !topic.is_up_to_date;

		topic = { .candidates = { hash }, .last_heard = now, .is_up_to_date = true };
		return is_news;
	}
	topic.last_heard = now;
	topic.is_up_to_date = true;
	if (is_known)
		return true;
	// The first stays, since it is the likeliest.
	if (topic.candidates.size() == most_candidates)
		topic.candidates.erase(topic.candidates.begin() + 1);
	topic.candidates.push_back(hash);
	if (!topic.seems_unretained) {
		topic.needs_fetch = true;
		deadline_ = std::min(deadline_, now + fetch_delay);
	}
	return true;
}

void retained_messages::note_new_connection()
{
	for (auto &[name, topic] : topics_)
		topic.is_up_to_date = false;
}

std::vector<std::string> retained_messages::take_due(instant now)
{
	std::vector<std::string> due;

	if (now < deadline_)
		return due;
	deadline_ = never;
	for (auto &[name, topic] : topics_) {
		if (!topic.needs_fetch)
			continue;
		due.push_back(name);
		topic.needs_fetch = false;
		// Until the answer says otherwise.
		topic.seems_unretained = true;
	}
	return due;
}

} // namespace tm163x::mqtt
