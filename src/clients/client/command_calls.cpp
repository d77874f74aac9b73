// SPDX-License-Identifier: MIT

#include "clients/client/command_calls.hpp"

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

method_call choose_page(const std::string &display, const std::string &which)
{
	return { pages_path, pages_name, "Choose",
		 [=](sdbus::Message &call) { call << display << valid_utf8(which); } };
}

method_call snooze(const std::string &display, milliseconds time)
{
	return { pages_path, pages_name, "Snooze", [=](sdbus::Message &call) {
			call << display << static_cast<std::uint32_t>(time.count());
		} };
}

} // namespace

method_call calls::for_command(const std::string &display, const display_command &command)
{
	switch (command.verb) {
	case command_verb::show:
		return show(display, command.content);
	case command_verb::clear:
		return clear(display);
	case command_verb::dismiss:
		return dismiss(display, command.priority);
	case command_verb::dismiss_all:
		return dismiss_all(display);
	case command_verb::pause:
	case command_verb::resume:
		return pause(display, command.priority, command.verb == command_verb::pause);
	case command_verb::toggle_pause:
		return toggle_pause(display, command.priority);
	case command_verb::set_brightness:
		return set_brightness(display, command.brightness);
	case command_verb::brightness_up:
		return step_brightness(display, brightness_step::up);
	case command_verb::brightness_down:
		return step_brightness(display, brightness_step::down);
	case command_verb::brightness_next:
		return step_brightness(display, brightness_step::next);
	case command_verb::follow_schedule:
		return follow_schedule(display);
	case command_verb::switch_on:
	case command_verb::switch_off:
		return set_power(display, command.verb == command_verb::switch_on);
	case command_verb::change_indicators:
		return change_indicators(display, command.indicators, command.toggled_indicators);
	case command_verb::choose_page:
		return choose_page(display, command.page);
	case command_verb::snooze:
		return snooze(display, command.snooze_time);
	}
	throw std::logic_error("a command has no call");
}

method_call calls::read_again(const std::string &display)
{
	return { pages_path, pages_private_interface, "ReadAgain",
		 [=](sdbus::Message &call) { call << display; } };
}

method_call calls::get_started(std::optional<started_pages> &result)
{
	const auto read = [&result](sdbus::Message &reply) {
		bool is_known = false;
		std::map<std::string, std::uint64_t> rows;
		started_pages pages;

		reply >> is_known >> rows;
		for (const auto &[identity, usec] : rows)
			pages[identity] = usec == 0 ? std::nullopt
						    : std::optional(instant(microseconds(usec)));
		result = is_known ? std::optional(pages) : std::nullopt;
	};

	return { pages_path, pages_private_interface, "GetStarted", nullptr, read };
}

call_result explain_pages_error(daemon_proxy &daemon, const display_command &command,
				const failure &error)
{
	if (error.why != cause::not_running)
		return error;
	if (!daemon.bus().owner_of(pages_name).empty())
		return failure(
			error.why,
			"tm163x-pages does not answer; run: sudo systemctl restart tm163x-pages");
	// With no pages, there is no alarm to end.
	if (command.verb == command_verb::snooze)
		return std::nullopt;
	if (daemon.is_on_session_bus())
		return failure(error.why, "nothing runs the pages; run: tm163xctl --session pages");
	return failure(error.why,
		       "tm163x-pages is not running; run: sudo systemctl start tm163x-pages");
}

void carry_out(daemon_proxy &daemon, const std::string &display, const display_command &command)
{
	if (!command.is_for_pages()) {
		daemon.call(calls::for_command(display, command));
		return;
	}
	try {
		daemon.call(calls::for_command(display, command), pages_name);
	} catch (const failure &error) {
		if (const call_result meaning = explain_pages_error(daemon, command, error))
			throw failure(*meaning);
	}
}

} // namespace tm163x
