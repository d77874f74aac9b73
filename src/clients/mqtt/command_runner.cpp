// SPDX-License-Identifier: MIT

#include "clients/mqtt/command_runner.hpp"

#include "clients/mqtt/commands.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::mqtt {
namespace {

constexpr std::size_t most_waiting_commands = 1024;
constexpr milliseconds message_time = 5s;

call_start start_for(follower &daemon, const std::string &display, const typed_request &typed)
{
	return daemon.to_start(calls::show(display, typed.request));
}

/// Only the daemon knows how long the text takes to scroll through, so this is two calls.
call_start start_for(follower &daemon, const std::string &display, const show_message &notice)
{
	return [&daemon, display, notice](const result_handler &on_end) {
		const auto answer = std::make_shared<examination>();
		const auto open_call = std::make_shared<bus_handle>();
		const auto show = [&daemon, display, notice, on_end, answer,
				   handle = open_call.get()](const call_result &error) {
			show_request text = notice.text;

			if (answer->one_pass > message_time)
				text.options["repeat"] = std::int64_t{ 1 };
			else
				text.options["timeout_ms"] = std::int64_t{ message_time.count() };
			if (error)
				on_end(error);
			else
				*handle = daemon.start_call(calls::show(display, text), on_end);
		};

		*open_call = daemon.start_call(calls::examine(display, notice.text, answer), show);
		return bus_handle(open_call);
	};
}

call_start start_for(follower &daemon, const std::string &display, const dismiss_content &dismiss)
{
	return daemon.to_start(dismiss.priority ? calls::dismiss(display, *dismiss.priority)
						: calls::dismiss_all(display));
}

call_start start_for(follower &daemon, const std::string &display, const set_power &power)
{
	return daemon.to_start(calls::set_power(display, power.is_on));
}

call_start start_for(follower &daemon, const std::string &display, const set_brightness &brightness)
{
	return daemon.to_start(calls::set_brightness(display, brightness.level));
}

call_start start_for(follower &daemon, const std::string &display, const set_indicator &indicator)
{
	return daemon.to_start(
		calls::set_indicators(display, { { indicator.name, indicator.is_on } }));
}

call_start start_for(follower &daemon, const std::string &display, const display_command &wanted)
{
	return daemon.to_start(calls::for_command(display, wanted));
}

} // namespace

command_runner::command_runner(daemon_proxy &connection, follower &daemon, broker_link &link,
			       publisher &publications, const display_mirror &displays,
			       topic_names topics)
	: daemon_(daemon), pages_(connection), link_(link), publications_(publications),
	  displays_(displays), topics_(std::move(topics))
{
}

std::vector<std::string> command_filters_of(const topic_names &topics, const std::string &display)
{
	std::vector<std::string> all;

	for (const auto &tail : command_filters())
		all.push_back(topics.of(display, tail));
	return all;
}

void command_runner::on_message(const message &received)
{
	const auto topic = topics_.split(received.topic);

	if (!topic || !is_command_topic(topic->tail))
		return;
	try {
		const display_state *display = displays_.find(topic->display);

		if (!display)
			throw bad_request(
				fmt::format("unknown display {}; {}", in_quotes(topic->display),
					    suggest(topic->display, names_of(displays_.all()))));
		if (received.is_retained && obeyed_[display->name].contains(topic->tail))
			return;
		for (const command &wanted : read_commands(*display, topic->tail, received)) {
			if (received.is_retained &&
			    newer_subjects_[display->name].contains(subject_of(wanted)))
				continue;
			warn_once(wanted);
			enqueue(wanted);
			obeyed_[display->name].insert(topic->tail);
			note_text(wanted, *display);
		}
	} catch (const std::runtime_error &error) {
		refuse(topic->display, topic->tail, error.what());
	}
}

void command_runner::note_text(const command &wanted, const display_state &display)
{
	const auto *typed = std::get_if<typed_request>(&wanted.action);

	if (!typed || wanted.origin != "text/set")
		return;
	publications_.texts().note_command(display.name, typed->request.text);
	// If the display has this text already, the daemon will tell of no change.
	publications_.publish_state(display);
}

void command_runner::note_new_connection()
{
	obeyed_.clear();
	newer_subjects_.clear();
}

void command_runner::fetch_retained_commands(const std::string &display)
{
	obeyed_.erase(display);
	newer_subjects_.erase(display);
	for (const auto &[subject, call] : queued_[display])
		if (!call.expired())
			newer_subjects_[display].insert(subject);
	for (const auto &filter : command_filters_of(topics_, display))
		link_.fetch_retained(filter);
}

void command_runner::enqueue(const command &wanted)
{
	const auto start = [&](const auto &action) {
		return start_for(daemon_, wanted.display, action);
	};
	const auto while_queued = std::make_shared<bool>();
	const auto on_end = [this, while_queued, display = wanted.display,
			     origin = wanted.origin](const call_result &error) {
		// The daemon keeps the change for a chip that is offline, and may yet make a call
		// that it has not answered. The state tells of both.
		if (error && error->why != cause::offline && error->why != cause::not_running)
			refuse(display, origin, error->what());
	};
	const auto *for_pages = std::get_if<display_command>(&wanted.action);

	if (for_pages && for_pages->is_for_pages()) {
		if (daemon_.is_lost())
			throw bad_request(describe_loss(daemon_.state()));
		pages_.start(wanted.display, *for_pages, on_end);
		return;
	}
	queued_[wanted.display][subject_of(wanted)] = while_queued;
	daemon_.enqueue({ .display = wanted.display,
			  .subject = subject_of(wanted),
			  .start = std::visit(start, wanted.action),
			  .on_end = on_end,
			  .owner = this,
			  .is_transient = wanted.is_transient },
			most_waiting_commands);
}

/// This is not in the usual log, which anyone who may publish could otherwise fill.
void command_runner::refuse(const std::string &display, const std::string &origin,
			    const std::string &reason)
{
	const std::string text = printable(origin + ": " + reason);

	link_.announce(topics_.error(display), text);
	if (debug_log_is_on())
		log(log_level::debug, display + ": refused " + text);
}

void command_runner::warn_once(const command &wanted)
{
	const auto *typed = std::get_if<typed_request>(&wanted.action);

	if (!typed || !typed->warning || warnings_given_.contains(typed->warning->kind))
		return;
	warnings_given_.insert(typed->warning->kind);
	log(log_level::warning,
	    fmt::format("{}: {}: {}", wanted.display, wanted.origin, typed->warning->text));
}

} // namespace tm163x::mqtt
