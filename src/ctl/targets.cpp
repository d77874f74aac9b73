// SPDX-License-Identifier: MIT

#include "tm163x/ctl/targets.hpp"

#include <utility>

#include <unistd.h>

#include "tm163x/ctl/line_reader.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/visibility.hpp"

namespace tm163x::ctl {
namespace {

/// Whether the next display or the next line would fare no better.
bool is_final(const failure &error)
{
	return error.why == cause::denied || error.why == cause::other || error.is_about_option;
}

} // namespace

targets::targets(const arguments &args) : daemon(args.session), args_(args)
{
	for (auto &state :
	     args.all ? daemon.every_display() : std::vector{ daemon.display(args.display) })
		displays.emplace_back(daemon, std::move(state));
}

int targets::apply(const change &wanted)
{
	const bool warns = !wanted.warning.empty() && !std::exchange(warned_, true);
	std::vector<target *> changed;
	int status = 0;

	if (warns && !args_.json)
		print_notice(wanted.warning);
	for (auto &display : displays) {
		try {
			wanted.make(display);
			tell_if_hidden(display, wanted.priority);
		} catch (const failure &error) {
			// A suffix that is too long for one display may fit the next.
			if (is_final(error) &&
			    (displays.size() == 1 || error.why != cause::bad_input))
				throw;

			const int code = report(error, args_.json);

			// The content is there and running, chip or no chip, so there is an end to
			// wait for.
			if (error.why != cause::offline || !wanted.wait) {
				status = code;
				continue;
			}
		}
		changed.push_back(&display);
	}
	for (target *display : changed) {
		json_object result{ { "ok", true } };

		if (args_.all)
			result.emplace("display", display->state.name);
		if (warns)
			result.emplace("warning", wanted.warning);
		if (wanted.wait)
			result.emplace("reason", display->proxy.await_finish());
		if (args_.json)
			print_json(result);
	}
	return status;
}

int targets::apply_each_line(const std::function<std::optional<change>(const std::string &)> &read)
{
	line_reader input(daemon.loop());
	int status = 0;

	for (;;) {
		try {
			const auto line = input.next();

			if (!line)
				return status;
			if (const auto wanted = read(*line))
				if (const int code = apply(*wanted))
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

void targets::tell_if_hidden(target &display, std::optional<std::uint8_t> priority)
{
	if (args_.json || !isatty(STDERR_FILENO) || args_.command->name == "off")
		return;

	const display_state state = daemon.display(display.state.name);
	const std::optional<obstacle> now = find_obstacle(state, priority);
	const std::optional<obstacle> before = std::exchange(display.last_obstacle, now);

	if (now && !(before && before->is_same_as(*now)))
		print_notice(explain(*now, args_, state));
}

} // namespace tm163x::ctl
