// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/command_runner.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/mqtt/command_topics.hpp"

namespace tm163x::mqtt {
namespace {

constexpr const char *too_late = "tm163xd is stopped or does not answer, and this would show late";

void perform(display_proxy &display, const typed_request &typed)
{
	display.show(typed.request);
}

void perform(display_proxy &display, const dismiss_content &dismiss)
{
	if (dismiss.priority)
		display.dismiss(*dismiss.priority);
	else
		display.dismiss_all();
}

void perform(display_proxy &display, const set_power &power)
{
	display.set_power(power.is_on);
}

void perform(display_proxy &display, const set_brightness &brightness)
{
	display.set_brightness(brightness.level);
}

void perform(display_proxy &display, const set_indicator &indicator)
{
	display.set_indicators({ { indicator.name, indicator.is_on } });
}

} // namespace

command_runner::command_runner(daemon_proxy &daemon, broker_link &link,
			       const display_mirror &displays, topic_names topics)
	: daemon_(daemon), link_(link), displays_(displays), topics_(std::move(topics))
{
}

std::vector<std::string> command_runner::filters(const std::string &display) const
{
	std::vector<std::string> all;

	for (const auto &tail : command_filters())
		all.push_back(topics_.of(display, tail));
	return all;
}

void command_runner::on_message(const message &received, bool daemon_answers)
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
		for (command &wanted : read_commands(*display, topic->tail, received)) {
			// The others wait for the daemon.
			if (wanted.is_passing && !daemon_answers)
				throw bad_request(too_late);
			warn_once(wanted);
			queue_.push(std::move(wanted));
		}
	} catch (const std::runtime_error &error) {
		refuse(topic->display, topic->tail, error.what());
	}
}

void command_runner::lose_daemon()
{
	for (const command &wanted : queue_.take_passing())
		refuse(wanted.display, wanted.origin, too_late);
}

void command_runner::run_next()
{
	const command wanted = queue_.pop();
	const display_state *display = displays_.find(wanted.display);

	if (!display) {
		refuse(wanted.display, wanted.origin, "the display has left the config");
		return;
	}
	try {
		display_proxy &proxy =
			proxies_.try_emplace(display->name, daemon_, display->name).first->second;

		std::visit([&](const auto &action) { perform(proxy, action); }, wanted.action);
	} catch (const failure &error) {
		if (error.why == cause::not_running) {
			// The daemon may yet make the call, so a passing command is neither refused
			// nor sent again.
			if (!wanted.is_passing)
				queue_.put_back(wanted);
			throw;
		}
		// The daemon keeps the change for a chip that is offline, and the state tells of
		// that.
		if (error.why != cause::offline)
			refuse(wanted.display, wanted.origin, error.what());
	}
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
