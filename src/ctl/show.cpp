// SPDX-License-Identifier: MIT

// The commands that show something: text, number, clock and the rest.

#include "tm163x/client/panel_like.hpp"
#include "tm163x/ctl/flags.hpp"
#include "tm163x/ctl/targets.hpp"
#include "tm163x/display/content.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {
namespace {

/// All that the flags say. Throws bad_request if they are wrong, whatever the value may be.
show_request request_of_flags(const arguments &args)
{
	// The value is not read yet. All that the check needs to know is whether there is one.
	const double stand_in = args.words.empty() ? 0 : 1;
	show_request request{ .kind = args.command->shows.kind,
			      .value = stand_in,
			      .frame_ms = args.frame_ms,
			      .options = args.options };

	check_options(request);
	return request;
}

/// A D-Bus error has only a name and a text. To learn which option the daemon has refused, if any,
/// this makes the daemon's own checks again, and throws a failure that names the flag.
void throw_if_flag_is_wrong(const show_request &request, const display_state &display)
{
	const chip_info *chip = find_chip(display.chip);
	const led_panel panel = panel_like(display);

	if (!chip)
		return;
	try {
		const content checked(request, *chip, panel, {});
	} catch (const bad_option &error) {
		throw flag_failure(error, display.name + ": ");
	} catch (const bad_request &) {
		// The value is wrong, and the daemon's message says how.
	}
}

void show_on(target &display, const show_request &request, bool wait)
{
	try {
		display.proxy.show(request, wait);
	} catch (const failure &error) {
		if (error.why == cause::bad_input)
			throw_if_flag_is_wrong(request, display.state);
		throw;
	}
}

change change_to_show(const command_info &command, const show_request &flags,
		      const std::vector<std::string> &words, bool wait)
{
	const auto priority = static_cast<std::uint8_t>(show_options(flags).integer("priority"));
	typed_request typed{ flags };

	if (!words.empty())
		command.shows.read(words, typed);
	return { .make = [request = typed.request,
			  wait](target &display) { show_on(display, request, wait); },
		 .priority = priority,
		 .wait = wait,
		 .warning = typed.warning };
}

/// The words that a line of input stands for. With none, the line is skipped.
std::vector<std::string> words_of_line(const std::string &line, line_form form)
{
	if (form == line_form::words)
		return split(plain_text(line));
	if (form == line_form::value && plain_text(line).empty())
		return {};
	return { line };
}

} // namespace

int run_show(const arguments &args)
{
	const command_info &command = *args.command;
	const show_request flags = request_of_flags(args);

	if (!args.reads_input()) {
		const bool wait = args.wait || args.options.contains("hold");
		const change wanted = change_to_show(command, flags, args.words, wait);

		return targets(args).apply(wanted);
	}
	return targets(args).apply_each_line([&](const std::string &line) -> std::optional<change> {
		const auto words = words_of_line(line, command.shows.lines);

		if (words.empty())
			return std::nullopt;
		return change_to_show(command, flags, words, args.wait);
	});
}

} // namespace tm163x::ctl
