// SPDX-License-Identifier: MIT

#include "clients/ctl/targets.hpp"

#include <utility>

#include <unistd.h>

#include "clients/client/command_calls.hpp"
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

void targets::show(const show_request &request, const std::string &display, bool wait)
{
	if (wait && !waiter_)
		waiter_.emplace(daemon);
	try {
		if (wait)
			waiter_->show(display, request);
		else
			daemon.call(calls::show(display, request));
	} catch (const failure &error) {
		if (error.why != cause::bad_input)
			throw;
		if (const auto fault = find_bad_option(daemon, display, request))
			throw flag_failure(*fault, display + ": ");
		throw;
	}
}

/// Returns whether the display has the change. If not, this has reported why, and set @p status.
bool targets::make_change(const display_command &wanted, target &display, int &status)
{
	try {
		if (wanted.verb == command_verb::show)
			show(wanted.content, display.state.name, wanted.waits);
		else
			carry_out(daemon, display.state.name, wanted);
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

int targets::apply(const typed_command &wanted)
{
	const bool warns = wanted.warning && !warnings_given_.contains(wanted.warning->kind);
	std::vector<target *> changed;
	int status = 0;

	if (warns)
		warnings_given_.insert(wanted.warning->kind);
	if (warns && !args_.json)
		print_diagnostic(wanted.warning->text);
	for (auto &display : displays)
		if (make_change(wanted.command, display, status))
			changed.push_back(&display);
	for (target *display : changed) {
		json_fields result{ { "ok", true } };

		if (args_.all)
			result.emplace("display", display->state.name);
		if (warns)
			result.emplace("warning", wanted.warning->text);
		if (wanted.command.waits)
			result.emplace("reason", waiter_->await_end(display->state.name));
		if (args_.json)
			print_json(result);
	}
	return status;
}

int targets::apply_each_line(
	const std::function<std::optional<typed_command>(const std::string &)> &read)
{
	line_reader input(daemon.loop());
	int status = 0;

	for (;;) {
		try {
			const auto line = input.next();

			if (!line)
				return status;

			const std::optional<typed_command> wanted = read(*line);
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
	    made.verb == command_verb::snooze)
		return;

	const display_state state = daemon.display(display.state.name);
	const std::optional<obstacle> now = find_obstacle(state, priority_to_see(made));
	const std::optional<obstacle> before = std::exchange(display.last_obstacle, now);

	if (now && !(before && before->is_same_as(*now)))
		print_diagnostic(explain(*now, args_, state));
}

} // namespace tm163x::ctl
