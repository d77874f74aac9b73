// SPDX-License-Identifier: MIT

#include "clients/mqtt/page_feeds.hpp"

#include <algorithm>
#include <utility>

#include "clients/mqtt/session.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::mqtt {

/// A message that is empty, or too long to be read, cannot say which device it is about. Behind a
/// wildcard, it is for the page only if it comes on the topic of the page's value.
reading page_feeds::feed::read(const held_message &received) const
{
	const std::string &payload = received.content.payload;
	const bool is_own_topic =
		received.topic == filter || (last_good && received.topic == last_good->topic);
	reading result = run_pipeline(steps, payload);

	if (is_own_topic)
		return result;
	if (payload.empty())
		return { .is_for_others = true, .problem = "it is empty" };
	if (payload.size() >= max_source_bytes && result.outcome == reading_outcome::failed)
		result.is_for_others = true;
	return result;
}

void page_feeds::feed::hold(const held_message &received, const reading &result)
{
	if (result.is_for_others) {
		count_for_others++;
		last_for_others = fmt::format("{} on {}: {}", in_quotes(received.content.payload),
					      in_quotes(received.topic), result.problem);
		return;
	}
	if (result.outcome == reading_outcome::failed) {
		last_failed = received;
	} else {
		last_good = received;
		last_failed.reset();
	}
	if (signal == signal_state::none_needed)
		signal = signal_state::due;
}

void page_feeds::recent_messages::add(const held_message &received, bool is_retained)
{
	constexpr std::size_t most_messages = 8;
	const auto is_repeat = [&](const held_message &each) {
		return each.topic == received.topic &&
		       each.content.payload == received.content.payload;
	};
	std::size_t size = 0;

	if (is_retained && std::any_of(messages.begin(), messages.end(), is_repeat))
		return;
	messages.push_back(received);
	for (const held_message &each : messages)
		size += each.content.payload.size();
	while (messages.size() > most_messages || size > max_source_bytes) {
		size -= messages.front().content.payload.size();
		messages.erase(messages.begin());
	}
	if (signal == signal_state::none_needed)
		signal = signal_state::due;
}

/// A page's command can fetch what a page gets, and must not hear the keys by a wildcard.
bool page_feeds::matches(const std::string &filter, const std::string &topic) const
{
	if (filter == topic)
		return true;
	return topic_matches(filter, topic) && !topic_matches(own_topics_.of("+", "key/+"), topic);
}

/// Oldest first, and each once.
std::vector<page_feeds::held_message> page_feeds::all_held() const
{
	std::map<instant, held_message> by_arrival;
	std::vector<held_message> all;

	for (const auto &[name, each] : feeds_)
		for (const auto &held : { each.last_good, each.last_failed })
			if (held)
				by_arrival.emplace(held->content.arrived, *held);
	for (const auto &[filter, recent] : recent_)
		for (const held_message &held : recent.messages)
			by_arrival.emplace(held.content.arrived, held);
	all.reserve(by_arrival.size());
	for (auto &[arrived, held] : by_arrival)
		all.push_back(std::move(held));
	return all;
}

std::set<std::string> page_feeds::follow(const config &settings, topic_names own_topics)
{
	const std::vector<held_message> history = all_held();
	auto old_feeds = std::exchange(feeds_, {});
	std::set<std::string> new_filters;

	own_topics_ = std::move(own_topics);
	for (const auto &[display, pages] : settings.pages) {
		for (const page_config &page : pages) {
			const std::string name = feed_name(page);

			feeds_.insert(old_feeds.extract(name));
			if (!page.source->gets_messages || page.has_shared_subscription() ||
			    feeds_.contains(name))
				continue;

			feed &added = feeds_[name];

			added = { page.argument, page.steps };
			for (const held_message &held : history)
				if (matches(added.filter, held.topic))
					added.hold(held, added.read(held));
			// The pages may have asked for it too soon.
			added.signal = signal_state::due;
			new_filters.insert(added.filter);
		}
	}

	auto old_recent = std::exchange(recent_, {});

	for (const auto &[name, each] : feeds_)
		if (!recent_.contains(each.filter))
			recent_[each.filter] = std::move(old_recent[each.filter]);
	return new_filters;
}

std::set<std::string> page_feeds::filters() const
{
	std::set<std::string> all;

	for (const auto &[filter, recent] : recent_)
		all.insert(filter);
	return all;
}

void page_feeds::take(const message &received, instant now)
{
	// The pages tell messages apart by their times.
	last_arrival_ = std::max(now, last_arrival_ + 1us);

	const held_message held{ received.topic, { received.payload, last_arrival_ } };
	std::optional<bool> is_news;

	// Messages for others are not noted, so that they cannot push the wanted ones out. A
	// retained one is the exception: whoever it is for, it says what the broker holds.
	if (received.is_retained && retained_.knows(received.topic))
		is_news = retained_.note(received, now);
	for (auto &[name, each] : feeds_) {
		if (!matches(each.filter, received.topic))
			continue;

		const reading result = each.read(held);
		const bool has_nothing = !each.last_good && !each.last_failed;

		if (!result.is_for_others && !is_news)
			is_news = retained_.note(received, now);
		if (result.is_for_others || has_nothing || is_news == true)
			each.hold(held, result);
	}
	for (auto &[filter, recent] : recent_) {
		const bool has_nothing = recent.messages.empty();

		if (matches(filter, received.topic) && (has_nothing || is_news != false))
			recent.add(held, received.is_retained);
	}
}

void page_feeds::set_connected(bool is_connected)
{
	if (std::exchange(is_connected_, is_connected) == is_connected)
		return;
	for (auto &[name, each] : feeds_)
		if (each.signal == signal_state::none_needed)
			each.signal = signal_state::due;
}

page_feeds::news page_feeds::take_news()
{
	news result;

	for (auto &[name, each] : feeds_) {
		if (each.signal == signal_state::due) {
			result.feeds.push_back(name);
			each.signal = signal_state::sent;
		}
	}
	for (auto &[filter, recent] : recent_) {
		if (recent.signal == signal_state::due) {
			result.filters.push_back(filter);
			recent.signal = signal_state::sent;
		}
	}
	return result;
}

feed_state page_feeds::fetch_feed(const std::string &name)
{
	if (!feeds_.contains(name))
		return { .is_connected = is_connected_ };

	feed &wanted = feeds_.at(name);
	feed_state state{ {}, wanted.count_for_others, wanted.last_for_others, is_connected_ };

	wanted.signal = signal_state::none_needed;
	if (wanted.last_good)
		state.messages.push_back(wanted.last_good->content);
	if (wanted.last_failed)
		state.messages.push_back(wanted.last_failed->content);
	return state;
}

std::vector<topic_message> page_feeds::fetch_recent(const std::string &filter)
{
	std::vector<topic_message> messages;

	if (!recent_.contains(filter))
		return messages;
	recent_.at(filter).signal = signal_state::none_needed;
	for (const held_message &held : recent_.at(filter).messages)
		messages.push_back(held.content);
	return messages;
}

} // namespace tm163x::mqtt
