// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps the bridge connected to its broker for ever, and the broker's retained messages right.

#include <map>
#include <set>

#include "clients/client/bridge_proxy.hpp"
#include "clients/mqtt/echo_check.hpp"
#include "clients/mqtt/login_attempt.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x::mqtt {

/// Between half of @p longest and all of it, so that many bridges do not act at the same moment.
milliseconds random_delay(milliseconds longest);

/// A hosted broker may allow a client only ten subscriptions, so one wide filter stands for many.
/// Another broker may refuse that one, and allow the many.
struct wide_filter {
	std::string filter;
	std::vector<std::string> commands;
	/// Those of the commands that every config needs.
	std::vector<std::string> fallback;
};

/// They run from the loop.
struct link_handlers {
	callback on_connection;
	callback on_loss;
	std::function<void(const message &)> on_message;
	/// It has become known whether the broker passes all on, or the answer has changed. By
	/// then, the retained messages of a new connection have come.
	callback on_verdict;
};

/// It remembers its subscriptions and its retained messages, and sends them at each connection.
class broker_link {
public:
	/// The first login starts when the loop next runs.
	broker_link(event_loop &loop, login_details login, wide_filter own_topics,
		    link_handlers handlers);
	/// Sends what is still to be retained, and logs out.
	~broker_link();

	/// A connection that keeps being lost counts as none.
	bridge_status status() const;

	/// These take the place of the filters given before. The wide one is always there.
	void set_subscriptions(std::set<std::string> filters);
	/// Has the broker send what it has retained under @p filter. The subscriptions stay as they
	/// are.
	void fetch_retained(const std::string &filter);

	/// Has the broker hold @p payload, if it does not already. An empty one deletes the topic.
	void retain(const std::string &topic, const std::string &payload);
	bool retains(const std::string &topic) const { return retained_.contains(topic); }
	/// Those on the topics of @p filter. This also checks that they come back.
	void resend_retained(const std::string &filter = "#");

	/// Publishes now or never: it is dropped if the broker is away or lags.
	void announce(const std::string &topic, const std::string &payload);

private:
	/// The link goes round these. Its timer ends the first, and pings in the last.
	enum class state { waiting, logging_in, connected };

	bool is_connected() const { return state_ == state::connected; }
	bool keeps_being_lost() const;
	void start_login();
	void ping();
	void finish_login();
	void serve();
	void take_answer(const subscription_answer &answer);
	bool overlaps_commands(const std::string &filter) const;
	std::string widen_own_filter() const;
	std::set<std::string> active_filters() const;
	void update_subscriptions(const std::set<std::string> &before);
	bool is_subscribed_to(const std::string &topic) const;
	bool is_checking() const;
	std::string access_problem() const;
	void note_verdict();
	void send_retained();
	void send_one_retained();
	void log_connection();
	void note_steady_connection();
	void plan_retry(const std::string &cause);

	event_loop &loop_;
	const login_details login_;
	const wide_filter wide_;
	const link_handlers handlers_;
	state state_ = state::waiting;
	/// Why it is not connected. It is unset until a login has failed or a connection was lost.
	std::optional<std::string> cause_;

	std::optional<login_attempt> attempt_;
	std::unique_ptr<session> session_;
	/// A copy of the session's socket. The library may close its own while the loop watches it.
	std::optional<unique_fd> socket_;
	std::optional<fd_watch> socket_watch_;
	timer next_step_;

	std::set<std::string> filters_;
	/// The wide filter as it is subscribed to. It changes only with filters_.
	std::string own_filter_ = wide_.filter;
	std::map<std::string, std::string> retained_;
	/// The topics that the broker has yet to hear of. One that is not in retained_ is deleted.
	std::set<std::string> unsent_;

	/// Of this connection.
	std::set<std::string> refused_filters_;
	std::set<std::string> unanswered_filters_;
	echo_check echoes_;
	/// What access_problem() gave at the last verdict. It is unset before the first of a
	/// connection.
	std::optional<std::string> verdict_;
	instant next_ask_for_refused_{};

	instant connected_since_{};
	/// How many connections have ended since one was last steady.
	unsigned recent_losses_ = 0;
	milliseconds retry_after_{};
	/// The causes that are in the log since it last said "connected".
	std::set<std::string> logged_causes_;
};

} // namespace tm163x::mqtt
