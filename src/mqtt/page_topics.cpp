// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/page_topics.hpp"

namespace tm163x::mqtt {

void page_topics::follow(const config &settings)
{
	std::map<std::string, entry> next;

	for (const auto &[display, pages] : settings.pages)
		for (const page_config &page : pages)
			if (page.source == page_source::topic)
				next[page.argument] = entries_[page.argument];
	entries_ = std::move(next);
}

std::set<std::string> page_topics::topics() const
{
	std::set<std::string> names;

	for (const auto &[topic, held] : entries_)
		names.insert(topic);
	return names;
}

bool page_topics::take(const message &received, instant now)
{
	if (!entries_.contains(received.topic))
		return false;

	entry &held = entries_.at(received.topic);
	const bool was_announced = held.awaits_fetch;

	// The broker sends a retained message again at each connection, which makes it no newer.
	if (received.is_retained && held.newest && held.newest->payload == received.payload)
		return false;
	held.newest = { received.payload, now };
	held.awaits_fetch = true;
	return !was_announced;
}

std::optional<topic_message> page_topics::fetch(const std::string &topic)
{
	if (!entries_.contains(topic))
		return std::nullopt;
	entries_.at(topic).awaits_fetch = false;
	return entries_.at(topic).newest;
}

} // namespace tm163x::mqtt
