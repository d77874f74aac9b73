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

/// Only the daemon knows how long the text takes to scroll through, so this is two calls.
pending_call start_message(follower &daemon, const std::string &display, const show_request &text,
			   const result_handler &on_end)
{
	const auto answer = std::make_shared<examination>();
	const auto open_call = std::make_shared<pending_call>();
	const auto show = [&daemon, display, text, on_end, answer,
			   open_call](const call_result &error) {
		show_request timed = text;

		if (answer->one_pass > message_time)
			timed.options["repeat"] = std::int64_t{ 1 };
		else
			timed.options["timeout_ms"] = std::int64_t{ message_time.count() };
		if (error)
			on_end(error);
		else
			*open_call = daemon.start_call(calls::show(display, timed), on_end);
	};

	*open_call = daemon.start_call(calls::examine(display, text, answer), show);
	return pending_call([open_call] { open_call->reset(); });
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
		for (const received_command &wanted :
		     read_commands(*display, topic->tail, received)) {
			if (received.is_retained &&
			    newer_subjects_[display->name].contains(subject_of(wanted)))
				continue;
			enqueue(wanted);
			obeyed_[display->name].insert(topic->tail);
			note_text(wanted, *display);
		}
	} catch (const std::runtime_error &error) {
		refuse(topic->display, topic->tail, error.what());
	}
}

void command_runner::note_text(const received_command &wanted, const display_state &display)
{
	if (wanted.command.verb != command_verb::show || wanted.origin != "text/set")
		return;
	publications_.texts().note_command(display.name, wanted.command.content.text);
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
	newer_subjects_[display] = daemon_.queued_subjects(display);
	for (const auto &filter : command_filters_of(topics_, display))
		link_.fetch_retained(filter);
}

void command_runner::enqueue(const received_command &wanted)
{
	const auto start = [this, wanted](const result_handler &on_end) {
		if (wanted.is_message)
			return start_message(daemon_, wanted.display, wanted.command.content,
					     on_end);
		return daemon_.start_call(calls::for_command(wanted.display, wanted.command),
					  on_end);
	};
	const auto on_end = [this, display = wanted.display,
			     origin = wanted.origin](const call_result &error) {
		// The daemon keeps the change for a chip that is offline, and may yet make a call
		// that it has not answered. The state tells of both.
		if (error && error->why != cause::offline && error->why != cause::not_running)
			refuse(display, origin, error->what());
	};

	// These pass the queue, so that pages which hang hold up nothing else.
	if (wanted.command.is_for_pages()) {
		if (daemon_.is_lost())
			throw bad_request(describe_loss(daemon_.state()));
		pages_.forward(wanted.display, wanted.command, wanted.arrived, on_end);
		return;
	}
	daemon_.enqueue({ .display = wanted.display,
			  .subject = subject_of(wanted),
			  .start = start,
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

} // namespace tm163x::mqtt
