// SPDX-License-Identifier: MIT

#include "clients/mqtt/broker_link.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include <fcntl.h>
#include <poll.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::mqtt {
namespace {

constexpr milliseconds first_retry = 500ms;
constexpr milliseconds longest_retry = 10s;
/// How often the library gets to send its pings, and to see that they are not answered.
constexpr milliseconds ping_check = 2s;
/// A connection that ends sooner counts as part of the same trouble.
constexpr milliseconds steady_connection = 30s;

/// A broker allows one connection for each client id, so two such machines push each other off.
std::string explain_losses(const login_details &login)
{
	return describe(login.settings.broker) +
	       " keeps ending the connection; "
	       "if another machine has the same client_id or topic, "
	       "give this one its own, such as topic = \"tm163x/kitchen\" under [mqtt]. "
	       "Other causes: the broker's max_packet_size is below 2000; "
	       "or it drops a client that publishes against its access list. "
	       "The broker's log says which";
}

/// Such as `"a", "b" and 5 more`.
std::string list_some(const std::set<std::string> &topics)
{
	std::string first = string_literal(*topics.begin());
	const std::string last = string_literal(*topics.rbegin());

	if (topics.size() == 1)
		return first;
	if (topics.size() == 2)
		return first + " and " + last;
	return fmt::format("{}, {} and {} more", first, last, topics.size() - 2);
}

} // namespace

milliseconds random_delay(milliseconds longest)
{
	std::random_device source;
	std::uniform_int_distribution<milliseconds::rep> range(longest.count() / 2,
							       longest.count());

	return milliseconds(range(source));
}

broker_link::broker_link(event_loop &loop, login_details login, wide_filter own_topics,
			 link_handlers handlers)
	: loop_(loop), login_(std::move(login)), wide_(std::move(own_topics)),
	  handlers_(std::move(handlers)),
	  next_step_(loop, [this] { is_connected() ? ping() : start_login(); })
{
	next_step_.run_soon();
}

broker_link::~broker_link()
{
	if (!is_connected())
		return;
	while (!unsent_.empty())
		send_one_retained();
	session_->log_out();
}

bridge_status broker_link::status() const
{
	if (is_connected() && !keeps_being_lost())
		return { .is_connected = true,
			 .detail = "connected to " + describe(login_.settings.broker),
			 .is_checking = is_checking(),
			 .access_problem = access_problem() };
	if (!cause_)
		return { .detail = "still connecting to " + describe(login_.settings.broker),
			 .is_checking = true };
	return { .detail = *cause_ };
}

bool broker_link::keeps_being_lost() const
{
	// A broker that is being set up may well restart three times.
	return recent_losses_ > 3;
}

void broker_link::start_login()
{
	state_ = state::logging_in;
	attempt_.emplace(loop_, login_, [this] { finish_login(); });
}

void broker_link::ping()
{
	next_step_.set(monotonic_now() + ping_check);
	if (monotonic_now() - connected_since_ > steady_connection)
		note_steady_connection();
	for (const std::string &topic : echoes_.tick())
		unsent_.insert(topic);
	if (monotonic_now() >= next_ask_for_refused_) {
		next_ask_for_refused_ = monotonic_now() + longest_retry;
		for (const std::string &filter : refused_filters_)
			if (filter != own_filter_)
				session_->subscribe(filter);
	}
	serve();
}

void broker_link::finish_login()
{
	try {
		session_ = attempt_->take();
	} catch (const broker_failure &error) {
		plan_retry(error.what());
	}
	attempt_.reset();
	if (!session_)
		return;
	state_ = state::connected;
	socket_.emplace(fcntl(session_->socket(), F_DUPFD_CLOEXEC, 0), "the broker's socket");
	socket_watch_.emplace(loop_, socket_->get(), [this] { serve(); });
	socket_watch_->yield_to_others();
	socket_watch_->before_sleep([this] {
		socket_watch_->set_events(session_->has_backlog() ? POLLIN | POLLOUT : POLLIN);
	});
	next_step_.set(monotonic_now() + ping_check);

	connected_since_ = monotonic_now();
	next_ask_for_refused_ = connected_since_ + longest_retry;
	refused_filters_.clear();
	echoes_ = {};
	verdict_.reset();
	if (!keeps_being_lost())
		log_connection();

	handlers_.on_connection();
	// The subscriptions go first, so that whoever sees `online` can send a command at once.
	unanswered_filters_ = active_filters();
	for (const auto &filter : unanswered_filters_)
		session_->subscribe(filter);
	resend_retained();
}

void broker_link::serve()
{
	const auto take_message = [this](const message &received) {
		if (!received.is_retained)
			echoes_.settle(received.topic);
		handlers_.on_message(received);
	};

	try {
		session_->exchange(take_message);
		for (const subscription_answer &answer : session_->take_answers())
			take_answer(answer);
		note_verdict();
		send_retained();
	} catch (const broker_failure &error) {
		socket_watch_.reset();
		socket_.reset();
		session_.reset();
		recent_losses_++;
		plan_retry(keeps_being_lost() ? explain_losses(login_) : error.what());
		handlers_.on_loss();
	}
}

bool broker_link::overlaps_commands(const std::string &filter) const
{
	return std::ranges::any_of(wide_.commands, [&](const std::string &commands) {
		return filters_overlap(filter, commands);
	});
}

/// Some brokers send a copy of a message for each subscription that matches it. So the wide filter
/// grows to take in each other one that would bring a command twice.
std::string broker_link::widen_own_filter() const
{
	std::string own = wide_.filter;

	for (const std::string &filter : filters_)
		if (overlaps_commands(filter))
			own = merge_filters(own, filter);
	return own;
}

std::set<std::string> broker_link::active_filters() const
{
	std::set<std::string> active = filters_;

	if (refused_filters_.contains(own_filter_))
		active.insert(wide_.fallback.begin(), wide_.fallback.end());
	else
		std::erase_if(active, [this](const std::string &filter) {
			return overlaps_commands(filter);
		});
	active.insert(own_filter_);
	return active;
}

bool broker_link::is_subscribed_to(const std::string &topic) const
{
	const std::set<std::string> active = active_filters();

	return std::any_of(active.begin(), active.end(), [&](const std::string &filter) {
		return !refused_filters_.contains(filter) && topic_matches(filter, topic);
	});
}

void broker_link::take_answer(const subscription_answer &answer)
{
	unanswered_filters_.erase(answer.filter);
	if (answer.is_granted) {
		refused_filters_.erase(answer.filter);
		return;
	}
	// A filter that only fetched retained messages is no subscription.
	if (!active_filters().contains(answer.filter) || refused_filters_.contains(answer.filter))
		return;

	const std::set<std::string> before = active_filters();

	refused_filters_.insert(answer.filter);
	update_subscriptions(before);
	for (const auto &[topic, payload] : retained_)
		if (!is_subscribed_to(topic))
			echoes_.settle(topic);
}

bool broker_link::is_checking() const
{
	return !unanswered_filters_.empty() || echoes_.now() == echo_check::state::waiting;
}

std::string broker_link::access_problem() const
{
	std::set<std::string> refused = refused_filters_;
	std::vector<std::string> problems;

	// Its fallback does the same job.
	if (!filters_.contains(own_filter_))
		refused.erase(own_filter_);
	if (!refused.empty())
		problems.push_back("it refuses the subscription to " + list_some(refused));
	if (echoes_.now() == echo_check::state::unheard)
		problems.push_back("it does not pass on what the bridge publishes on " +
				   list_some(echoes_.missing()));
	return join(problems, ", and ");
}

void broker_link::note_verdict()
{
	if (is_checking())
		return;

	const std::string problem = access_problem();

	if (std::exchange(verdict_, problem) != problem)
		handlers_.on_verdict();
}

void broker_link::log_connection()
{
	log(log_level::info, status().detail);
	logged_causes_.clear();
}

void broker_link::note_steady_connection()
{
	const bool was_not_logged = keeps_being_lost();

	recent_losses_ = 0;
	retry_after_ = 0ms;
	if (was_not_logged)
		log_connection();
}

void broker_link::plan_retry(const std::string &cause)
{
	state_ = state::waiting;
	cause_ = cause;
	if (!logged_causes_.contains(cause))
		log(log_level::warning, cause);
	logged_causes_.insert(cause);
	retry_after_ = std::clamp(2 * retry_after_, first_retry, longest_retry);
	next_step_.set(monotonic_now() + random_delay(retry_after_));
}

void broker_link::set_subscriptions(std::set<std::string> filters)
{
	const std::set<std::string> before = active_filters();
	const std::set<std::string> old_filters = std::exchange(filters_, std::move(filters));

	own_filter_ = widen_own_filter();
	if (!is_connected())
		return;
	update_subscriptions(before);
	// One that the wide filter has taken in has missed its retained messages.
	for (const std::string &filter : filters_)
		if (!old_filters.contains(filter) && overlaps_commands(filter) &&
		    before.contains(own_filter_))
			fetch_retained(filter);
}

void broker_link::update_subscriptions(const std::set<std::string> &before)
{
	const std::set<std::string> after = active_filters();

	for (const auto &filter : before) {
		if (after.contains(filter))
			continue;
		session_->unsubscribe(filter);
		refused_filters_.erase(filter);
	}
	for (const auto &filter : after) {
		if (before.contains(filter))
			continue;
		session_->subscribe(filter);
		unanswered_filters_.insert(filter);
	}
}

void broker_link::fetch_retained(const std::string &filter)
{
	if (!is_connected())
		return;
	// For a filter that it has already, a broker only sends its retained messages again.
	session_->subscribe(filter);
	if (!active_filters().contains(filter))
		session_->unsubscribe(filter);
}

void broker_link::retain(const std::string &topic, const std::string &payload)
{
	if (payload.empty())
		retained_.erase(topic);
	else if (retained_[topic] == payload)
		return;
	else
		retained_[topic] = payload;
	if (payload.empty())
		echoes_.settle(topic);
	unsent_.insert(topic);
	send_retained();
}

void broker_link::resend_retained(const std::string &filter)
{
	for (const auto &[topic, payload] : retained_) {
		if (!topic_matches(filter, topic))
			continue;
		unsent_.insert(topic);
		if (is_subscribed_to(topic))
			echoes_.expect(topic);
	}
	send_retained();
}

/// While the broker lags, only the newest payload of each topic waits.
void broker_link::send_retained()
{
	while (is_connected() && !unsent_.empty() && !session_->has_backlog())
		send_one_retained();
}

void broker_link::send_one_retained()
{
	const std::string topic = unsent_.extract(unsent_.begin()).value();

	session_->publish(topic, retains(topic) ? retained_.at(topic) : "", /*retain=*/true);
}

void broker_link::announce(const std::string &topic, const std::string &payload)
{
	if (is_connected() && !session_->has_backlog())
		session_->publish(topic, payload, /*retain=*/false);
}

} // namespace tm163x::mqtt
