// SPDX-License-Identifier: MIT

// The commands that change a display: text, brightness, page and the rest.

#include <algorithm>

#include "clients/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {
namespace {

/// The words that a line of input stands for. With none, the line is skipped.
std::vector<std::string> words_of_line(const std::string &line, line_form form)
{
	if (form == line_form::words)
		return split(plain_text(line));
	if (form == line_form::value && plain_text(line).empty())
		return {};
	return { line };
}

int change_for_each_line(const arguments &args)
{
	// A wrong flag is reported at once, and not with the first line.
	if (args.command->shows.kind)
		request_of_flags(args);

	return targets(args).apply_each_line(
		[&](const std::string &line) -> std::optional<display_command> {
			arguments with_line = args;

			with_line.words = words_of_line(line, args.command->lines);
			if (with_line.words.empty())
				return std::nullopt;
			return args.command->read(with_line).command;
		});
}

/// With --all, displays that have none of the names are left out. If that is all of them, they stay
/// in, so that each can say which names it does have.
void keep_displays_with_indicators(std::list<target> &displays,
				   const std::vector<std::string> &names)
{
	const auto lacks_all = [&](const target &display) {
		return std::none_of(names.begin(), names.end(), [&](const std::string &name) {
			return display.state.indicators.contains(name);
		});
	};

	if (!std::all_of(displays.begin(), displays.end(), lacks_all))
		displays.remove_if(lacks_all);
}

} // namespace

int run_change(const arguments &args)
{
	if (args.reads_input())
		return change_for_each_line(args);

	display_command wanted = args.command->read(args).command;
	targets chosen(args);

	// Held content would go as soon as this program has ended.
	if (args.options.contains("hold"))
		wanted.waits = true;
	if (wanted.verb == command_verb::change_indicators)
		keep_displays_with_indicators(chosen.displays, wanted.indicator_names());
	return chosen.apply(wanted);
}

} // namespace tm163x::ctl
