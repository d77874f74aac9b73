// SPDX-License-Identifier: MIT

#include "clients/ctl/targets.hpp"

#include <utility>

#include <unistd.h>

#include "clients/client/pages_proxy.hpp"
#include "clients/ctl/line_reader.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/visibility.hpp"

namespace tm163x::ctl {
namespace {

/// Whether the next display or the next line would fare no better.
bool is_final(const failure &error)
{
	if (error.is_over_limit)
		return false;
	return error.why == cause::denied || error.why == cause::other || error.is_about_option;
}

/// A D-Bus error has only a name and a text, so this asks the daemon which option it has refused.
std::optional<option_fault> find_bad_option(daemon_proxy &daemon, const std::string &display,
					    const show_request &request)
{
	const auto answer = std::make_shared<examination>();

	try {
		daemon.call(calls::examine(display, request, answer));
	} catch (const failure &) {
		// The value is wrong, and the first refusal says how.
	}
	return answer->fault;
}

/// That of the content that a person would expect to see after @p made, if there is one.
std::optional<int> priority_to_see(const display_command &made)
{
	if (made.verb == command_verb::choose_page)
		return page_priority;
	if (made.verb == command_verb::show || made.verb == command_verb::clear)
		return made.priority;
	return std::nullopt;
}

} // namespace

targets::targets(const arguments &args) : daemon(args.session), args_(args)
{
	if (!args.all) {
		displays.push_back({ daemon.display(args.display) });
		return;
	}
	for (auto &state : daemon.every_display())
		displays.push_back({ std::move(state) });
}

void targets::show(const display_command &wanted, target &display)
{
	const std::string &name = display.state.name;

	try {
		if (wanted.waits)
			show_and_watch(wanted, display);
		else
			daemon.call(calls::show(name, wanted.content));
	} catch (const failure &error) {
		if (error.why != cause::bad_input)
			throw;
		if (const auto fault = find_bad_option(daemon, name, wanted.content))
			throw flag_failure(*fault, name + ": ");
		throw;
	}
}

/// A call that blocks could not tell whether a Finished signal came before its reply or after.
void targets::show_and_watch(const display_command &wanted, target &display)
{
	// Far more than systemd takes to start the daemon again, even on a Pi Zero.
	constexpr auto longest_restart = 10s;
	const std::string &name = display.state.name;
	bool is_answered = false;
	call_result refusal;
	const auto on_answer = [&](const call_result &error) {
		display.watch->start();
		is_answered = true;
		refusal = error;
	};

	display.watch = std::make_unique<content_watch>(daemon, name, wanted, longest_restart);

	const pending_call call =
		daemon.start_call(bus_name, calls::show(name, wanted.content), on_answer);

	daemon.loop().run_until([&] { return is_answered; });
	if (refusal)
		throw failure(*refusal);
}

std::string targets::await_end(const target &display)
{
	daemon.loop().run_until([&] { return display.watch->has_ended(); });
	if (const auto &reason = display.watch->reason())
		return *reason;
	throw failure(cause::not_running,
		      "tm163xd stopped before the content ended; see: systemctl status tm163xd");
}

/// Returns whether the display has the change. If not, this has reported why, and set @p status.
bool targets::make_change(const display_command &wanted, target &display, int &status)
{
	try {
		if (wanted.verb == command_verb::show)
			show(wanted, display);
		else if (wanted.is_for_pages())
			pages_proxy(daemon).carry_out(display.state.name, wanted);
		else
			daemon.call(calls::for_command(display.state.name, wanted));
		tell_if_hidden(display, wanted);
		return true;
	} catch (const failure &error) {
		// A suffix that is too long for one display may fit the next.
		const bool may_suit_another = displays.size() > 1 && error.why == cause::bad_input;

		if (is_final(error) && !may_suit_another)
			throw;

		const int code = report(error, args_.json);

		// The content is there and running, chip or no chip, so there is an end to wait
		// for.
		if (error.why == cause::offline && wanted.waits)
			return true;
		status = code;
		return false;
	}
}

int targets::apply(const display_command &wanted)
{
	std::vector<target *> changed;
	int status = 0;

	for (auto &display : displays)
		if (make_change(wanted, display, status))
			changed.push_back(&display);
	for (target *display : changed) {
		json_fields result{ { "ok", true } };

		if (args_.all)
			result.emplace("display", display->state.name);
		if (wanted.waits)
			result.emplace("reason", await_end(*display));
		if (args_.json)
			print_json(result);
	}
	return status;
}

int targets::apply_each_line(
	const std::function<std::optional<display_command>(const std::string &)> &read)
{
	line_reader input(daemon.loop());
	int status = 0;

	for (;;) {
		try {
			const auto line = input.next();

			if (!line)
				return status;

			const std::optional<display_command> wanted = read(*line);
			const int code = wanted ? apply(*wanted) : 0;

			if (code != 0)
				status = code;
		} catch (const bad_value &error) {
			status = report({ cause::bad_input, error.what() }, args_.json);
		} catch (const failure &error) {
			if (is_final(error))
				throw;
			status = report(error, args_.json);
		}
	}
}

void targets::tell_if_hidden(target &display, const display_command &made)
{
	if (args_.json || !isatty(STDERR_FILENO) || made.verb == command_verb::switch_off ||
	    made.verb == command_verb::snooze || made.verb == command_verb::change_variable)
		return;

	const display_state state = daemon.display(display.state.name);
	const std::optional<obstacle> now = find_obstacle(state, priority_to_see(made));
	const std::optional<obstacle> before = std::exchange(display.last_obstacle, now);

	if (now && !(before && before->is_same_as(*now)))
		print_diagnostic(explain(*now, args_, state));
}

} // namespace tm163x::ctl
