// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// tm163x-mqtt as the pages and `doctor` see it. Only the bridge talks to the broker.

#include <list>

#include "clients/client/daemon_proxy.hpp"

namespace tm163x {

struct bridge_status {
	bool is_connected = false;
	/// Where it is connected, or why it is not and what to do.
	std::string detail;
	/// It does not know yet whether the broker lets it in and passes everything on.
	bool is_checking = false;
	/// What the broker refuses or drops; empty if nothing.
	std::string access_problem{};
	/// The lines that Mosquitto's access list needs for this config.
	std::vector<std::string> access_list{};
};

/// Nothing if the bridge is not running, which this does not start. Throws a failure.
std::optional<bridge_status> ask_bridge(daemon_proxy &daemon);

struct topic_message {
	std::string payload;
	instant arrived;
};

/// What the bridge holds for the pages of one feed_name().
struct feed_state {
	/// The last good message, and any later one that failed.
	std::vector<topic_message> messages{};
	std::uint64_t count_for_others = 0;
	/// The last of those in words: its feed, its start, and why the page does not want it.
	std::string last_for_others{};
	/// Whether the bridge runs, and has its broker.
	bool is_connected = false;
};

/// It is empty if the bridge is not running, which this does not start. Throws a failure.
feed_state ask_for_feed(daemon_proxy &daemon, const std::string &name);

/// Gets the messages of feeds from the bridge. It follows the bridge through restarts, and never
/// waits for it.
class feed_fetcher {
public:
	/// The state is no older than @p asked_at.
	using listener = std::function<void(const feed_state &, instant asked_at)>;

	explicit feed_fetcher(daemon_proxy &daemon);

	/// For as long as the result lives, the loop gives @p action what the feed holds, now and
	/// at each change. So a message may come twice. The result must not outlive this.
	subscription listen(const std::string &feed, listener action);

	/// Has its listeners get what @p feed holds, even if that has not changed.
	void want(const std::string &feed);

private:
	struct subscriber {
		std::string feed;
		listener action;
	};

	void subscribe_to_bridge();
	void fetch_next();
	void on_fetched(const std::string &feed, instant asked_at, const call_result &error);
	void deliver(const std::string &feed, const feed_state &state, instant asked_at);

	daemon_proxy &daemon_;
	std::list<subscriber> subscribers_;
	/// It is followed from the first listen().
	std::optional<name_owner> bridge_;
	/// The feeds to fetch, oldest first. The system bus limits how many calls may wait.
	std::list<std::string> wanted_;
	feed_state fetched_;
	pending_call fetch_;
	/// Why the last fetch was refused, so that the same reason is logged only once.
	std::string last_refusal_;
	timer next_fetch_;
	subscription arrivals_;
};

} // namespace tm163x
