// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Holds the messages that the pages want, for them to fetch. Each is put through a page's steps as
/// it comes, so that no number of messages for others can push a wanted one out. It does no I/O.

#include <set>

#include "clients/client/bridge_proxy.hpp"
#include "clients/mqtt/retained_messages.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x::mqtt {

class page_feeds {
public:
	/// What has something new to be fetched. Each is named once, and then not until it has
	/// been.
	struct news {
		std::vector<std::string> feeds{};
		std::vector<std::string> filters{};
	};

	/// Holds what these pages want from now on. A new feed starts with what the others hold.
	/// Returns the filters of the new feeds.
	std::set<std::string> follow(const config &settings, topic_names own_topics);
	std::set<std::string> filters() const;

	void take(const message &received, instant now);
	/// A change is news for every feed.
	void set_connected(bool is_connected);
	news take_news();

	feed_state fetch_feed(const std::string &name);
	/// The last few messages for one of the filters, whoever they are for, oldest first. That
	/// is what Mqtt1.GetMessages gives.
	std::vector<topic_message> fetch_recent(const std::string &filter);

	retained_messages &retained() { return retained_; }

private:
	struct held_message {
		std::string topic;
		topic_message content;
	};

	/// Whether a client has been told of the latest change.
	enum class signal_state { none_needed, due, sent };

	struct feed {
		std::string filter;
		reading_steps steps;
		std::optional<held_message> last_good{};
		/// Only if it came after that.
		std::optional<held_message> last_failed{};
		std::uint64_t count_for_others = 0;
		std::string last_for_others{};
		signal_state signal = signal_state::none_needed;

		reading read(const held_message &received) const;
		void hold(const held_message &received, const reading &result);
	};

	struct recent_messages {
		std::vector<held_message> messages{};
		signal_state signal = signal_state::none_needed;

		void add(const held_message &received, bool is_retained);
	};

	bool matches(const std::string &filter, const std::string &topic) const;
	std::vector<held_message> all_held() const;

	topic_names own_topics_;
	/// By their feed_name().
	std::map<std::string, feed> feeds_;
	/// By their filters.
	std::map<std::string, recent_messages> recent_;
	retained_messages retained_;
	instant last_arrival_{};
	bool is_connected_ = false;
};

} // namespace tm163x::mqtt
