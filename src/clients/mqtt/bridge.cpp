// SPDX-License-Identifier: MIT

#include "clients/mqtt/bridge.hpp"

#include <utility>

#include "clients/mqtt/payloads.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x::mqtt {
namespace {

/// Each state says whether the daemon answers, so the bridge asks even when it has no call to make.
constexpr milliseconds heartbeat = 20s;

topic_names topics_for(const mqtt_config &settings)
{
	if (!settings.base_topic.empty())
		return { settings.base_topic };
	return { default_base(printable(host_name())) };
}

/// Whether what was published under the old settings has no place under the new ones. Another
/// broker does not count, since it may be the same one by another name.
bool leaves_topics_behind(const mqtt_config &old, const topic_names &old_topics,
			  const std::optional<mqtt_config> &next)
{
	return !next || topics_for(*next).base != old_topics.base ||
	       next->discovery_prefix != old.discovery_prefix;
}

/// It is subscribed to only if there are variables, so that an access list need not allow it.
std::string variable_changes(const topic_names &topics)
{
	return topics.variable("+", "+") + "/set";
}

wide_filter wide_filter_for(const topic_names &topics)
{
	const std::vector<std::string> commands = command_filters_of(topics, "+");
	std::vector<std::string> always_needed = commands;

	std::erase(always_needed, variable_changes(topics));
	return { topics.base + "/#", commands, always_needed };
}

} // namespace

bridge::broker_side::broker_side(bridge &owner, const mqtt_config &mqtt)
	: settings(mqtt), topics(topics_for(mqtt)),
	  // On the session bus, pages run as the bridge's own user, so no mode could keep them out.
	  link(owner.daemon_.loop(),
	       { .settings = mqtt,
		 .client_id = mqtt.client_id.empty() ? as_id(topics.base) : mqtt.client_id,
		 .topics = topics,
		 .secrets_must_be_private = !owner.daemon_.is_on_session_bus() },
	       wide_filter_for(topics),
	       { [&owner] { owner.on_connection(); },
		 [&owner] { owner.tell_pages_of_connection(false); },
		 [&owner](const message &received) { owner.on_message(received); },
		 [&owner] { owner.on_verdict(); } }),
	  publications(owner.daemon_.loop(), link, topics, mqtt.discovery_prefix),
	  commands(owner.daemon_, owner.follower_, link, publications, owner.displays_, topics)
{
}

bridge::bridge(const service_options &options)
	: client_service({ mqtt_name, "tm163x-mqtt", heartbeat, /*needs_daemon=*/false }, options),
	  displays_(daemon_, follower_,
		    [this](const display_state &display) { on_state(display); }),
	  variables_(daemon_, [this](const std::string &display) { on_variables(display); }),
	  keys_(daemon_.bus(), [this](const key_signal &signal) { on_key(signal); }),
	  object_(export_bridge(daemon_.bus(), page_feeds_, [this] { return status(); })),
	  next_fetch_(daemon_.loop(), [this] { fetch_retained_messages(); })
{
}

bool bridge::apply(const config &settings)
{
	if (broker_ && broker_->settings != settings.mqtt) {
		if (leaves_topics_behind(broker_->settings, broker_->topics, settings.mqtt))
			broker_->publications.publish_all({});
		broker_.reset();
		tell_pages_of_connection(false);
	}
	if (!settings.mqtt)
		return false;
	if (!broker_)
		broker_.emplace(*this, *settings.mqtt);
	broker_->publications.take_features(settings);
	variables_.follow(settings);

	const std::set<std::string> subscribed = page_feeds_.filters();

	// A new page has missed the retained messages that came with an older subscription.
	for (const std::string &filter : page_feeds_.follow(settings, broker_->topics))
		if (subscribed.contains(filter))
			broker_->link.fetch_retained(filter);
	object_->announce_news();
	return true;
}

void bridge::on_leaving()
{
	log(log_level::info, "the config has no [mqtt] table, so there is nothing to do");
}

void bridge::on_daemon_loss(connection_state state)
{
	if (state == connection_state::absent) {
		log(log_level::info, waiting_reason());
		was_daemon_absent_ = true;
	}
	keys_.release_all();
	displays_.lose_daemon(describe_loss(state));
}

void bridge::on_daemon_answer(const std::vector<display_state> &displays)
{
	if (!broker_)
		return;

	broker_side &broker = *broker_;
	const std::vector<std::string> known = names_of(displays_.all());
	const bool is_new_daemon = std::exchange(was_daemon_absent_, false);
	std::set<std::string> filters = page_feeds_.filters();

	displays_.set_displays(displays);
	broker.publications.publish_all(displays);
	// Home Assistant drops a value that is out of range, so a new range goes first.
	for (const display_state &display : displays)
		on_variables(display.name);
	for (auto &filter : broker.publications.filters())
		filters.insert(std::move(filter));
	if (variables_.has_any())
		filters.insert(variable_changes(broker.topics));
	broker.link.set_subscriptions(std::move(filters));

	// The owner may have deleted the device in Home Assistant, which deletes its messages.
	if (const std::string entities = broker.publications.discovery_filter(); !entities.empty())
		broker.link.resend_retained(entities);

	for (const display_state &display : displays) {
		const bool is_new = !contains(known, display.name);

		// What a display has kept through a restart may be newer than a retained command.
		if (is_new || (is_new_daemon && !display.was_restored))
			broker.commands.fetch_retained_commands(display.name);
	}
}

void bridge::on_connection()
{
	page_feeds_.retained().note_new_connection();
	if (broker_)
		broker_->commands.note_new_connection();
	tell_pages_of_connection(true);
}

void bridge::tell_pages_of_connection(bool is_connected)
{
	page_feeds_.set_connected(is_connected);
	object_->announce_news();
}

void bridge::on_message(const message &received)
{
	page_feeds_.take(received, monotonic_now());
	object_->announce_news();
	next_fetch_.set(page_feeds_.retained().deadline());
	if (!broker_)
		return;
	broker_->publications.on_message(received);
	broker_->commands.on_message(received);
}

void bridge::on_verdict()
{
	if (!broker_)
		return;

	const bridge_status now = status();

	broker_->publications.texts().note_end_of_retained_messages();
	for (const display_state &display : displays_.all())
		broker_->publications.publish_state(display);

	if (std::exchange(logged_problem_, now.access_problem) == now.access_problem)
		return;
	if (now.access_problem.empty())
		log(log_level::info, now.detail);
	else
		log(log_level::warning,
		    now.detail + ", which needs these lines: " + join(now.access_list, "; "));
}

void bridge::fetch_retained_messages()
{
	const std::vector<std::string> topics = page_feeds_.retained().take_due(monotonic_now());

	if (!broker_)
		return;
	for (const std::string &topic : topics)
		broker_->link.fetch_retained(topic);
}

void bridge::on_state(const display_state &display)
{
	if (broker_)
		broker_->publications.publish_state(display);
}

void bridge::on_variables(const std::string &display)
{
	if (broker_)
		broker_->publications.publish_variables(display, variables_.values_of(display));
}

void bridge::on_key(const key_signal &signal)
{
	const display_state *display = displays_.at_path(signal.path);

	if (broker_ && display)
		broker_->publications.publish_key(*display, signal);
}

bridge_status bridge::status() const
{
	if (!broker_)
		return { .detail = waiting_reason(),
			 .is_checking = follower_.state() == connection_state::handshake };

	bridge_status result = broker_->link.status();

	if (result.is_connected)
		result.detail += ", with its topics under " + broker_->topics.base;
	if (!result.access_problem.empty())
		result.detail +=
			", but " + result.access_problem + "; check the broker's access list";
	result.access_list = access_list(*broker_);
	return result;
}

/// In the form of Mosquitto's acl_file.
std::vector<std::string> bridge::access_list(const broker_side &broker) const
{
	const std::string discovery_filter = broker.publications.discovery_filter();
	std::set<std::string> only_read = page_feeds_.filters();
	std::vector<std::string> lines;

	if (!broker.settings.username.empty())
		lines.push_back("user " + broker.settings.username);
	lines.push_back("topic readwrite " + broker.topics.base + "/#");
	if (!discovery_filter.empty())
		lines.push_back("topic readwrite " + discovery_filter);
	for (auto &filter : broker.publications.filters())
		only_read.insert(std::move(filter));
	only_read.erase(discovery_filter);
	for (const std::string &filter : only_read)
		lines.push_back("topic read " + filter);
	return lines;
}

} // namespace tm163x::mqtt
