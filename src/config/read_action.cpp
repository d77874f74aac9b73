// SPDX-License-Identifier: MIT

// What an action does: its steps, each checked against its display.

#include <algorithm>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content.hpp"
#include "tm163x/model/display/name.hpp"
#include "tm163x/parse/command/flags.hpp"

namespace tm163x {
namespace {

constexpr std::size_t max_action_steps = 32;

/// Throws bad_value or bad_request if @p display would refuse @p command.
void check_on_display(const display_command &command, const display_config &display,
		      const config &settings)
{
	if (command.verb == command_verb::show)
		const content checked(command.content, *display.chip, display.panel, system_zones,
				      {});
	for (const std::string &name : command.indicator_names())
		check_led_name(name, display);
	if (command.verb == command_verb::change_variable) {
		const variable_spec &variable =
			find_variable(settings.variables_of(display.name), command.variable);

		variable.changed(variable.initial, command.change);
	}
	if (command.verb != command_verb::choose_page)
		return;
	if (!settings.pages.contains(display.name))
		throw bad_value(fmt::format("display.{0} has no pages; add some, each under a line "
					    "[[display.{0}.page]]",
					    display.name));
	if (command.page != "next" && command.page != "previous")
		find_page_to_choose(settings.pages.at(display.name), command.page);
}

bool suits_display(const display_command &command, const display_config &display,
		   const config &settings)
{
	try {
		check_on_display(command, display, settings);
		return true;
	} catch (const bad_value &) {
		return false;
	} catch (const bad_request &) {
		return false;
	}
}

const display_config &display_for(const arguments &args, const display_config &home,
				  const config &settings)
{
	if (args.display.empty())
		return home;
	for (const display_config &display : settings.displays)
		if (is_same_display(display.name, args.display))
			return display;
	throw bad_value(fmt::format("unknown display {}; {}", in_quotes(args.display),
				    suggest(args.display, names_of(settings.displays))));
}

/// One step, or with --all, one for each display that the command suits.
action_steps read_command_steps(const setting &value, const display_config &home,
				const config &settings)
{
	const std::string text(trim(value.text()));
	const arguments args = parse_action(text);
	const auto [command, warning] = args.command->read(args);
	const display_config &named = display_for(args, home, settings);
	action_steps steps;

	if (!warning.empty())
		value.warn(warning);
	if (args.all && args.wait)
		throw bad_value("an action can wait for only one display; delete --all or --wait");
	for (const display_config &display : settings.displays)
		if (args.all && suits_display(command, display, settings))
			steps.push_back({ text, command, display.name });
	if (!steps.empty())
		return steps;

	check_on_display(command, named, settings);
	return { { text, command, named.name } };
}

action_step read_shell_step(const setting &value, const display_config &home)
{
	const section table = value.table({ "command" });
	const setting &command = table.require("command", "\"aplay /usr/local/share/beep.wav\"");
	const std::string text(trim(command.text()));

	if (text.empty() || text.find('\0') != text.npos)
		command.fail("is empty, or has a NUL in it");
	return { .text = text, .display = home.name };
}

action_steps read_steps(const setting &value, const display_config &home, const config &settings)
{
	const auto fail = [&](const std::string &why) {
		value.report(fmt::format("{} = {}: {}", printable(value.key()),
					 in_quotes(value.text()), why));
	};

	if (value.node().is_table())
		return { read_shell_step(value, home) };
	if (!value.node().is_string())
		value.fail(
			R"(must be an action such as "page next", a { command = "..." }, or a list of those)");
	try {
		return read_command_steps(value, home, settings);
	} catch (const bad_option &error) {
		fail(error.fault.sentence(spell_as_flag));
	} catch (const bad_request &error) {
		fail(error.what());
	} catch (const bad_value &error) {
		fail(error.what());
	}
	return {};
}

/// Nothing in a list waits for a page's turn to end.
void warn_of_unseen_page(const setting &value, const action_steps &steps)
{
	const auto chooses_page = [](const action_step &step) {
		return step.command && step.command->verb == command_verb::choose_page;
	};
	const auto hides = [&](const action_step &first, const action_step &second) {
		return chooses_page(first) && chooses_page(second) &&
		       first.display == second.display && second.command->page != "next" &&
		       second.command->page != "previous";
	};
	const auto unseen = std::adjacent_find(steps.begin(), steps.end(), hides);

	if (unseen != steps.end())
		value.warn(fmt::format(
			"{} never shows, since {} follows at once; delete one, or give each a key",
			in_quotes(unseen->text), in_quotes(std::next(unseen)->text)));
}

} // namespace

action_steps read_action(const setting &value, const display_config &home, const config &settings)
{
	const std::vector<setting> entries = one_or_list(value);
	action_steps steps;

	if (entries.empty())
		value.fail(R"(is an empty list; delete it, or add an action such as "page next")");
	if (entries.size() > max_action_steps)
		value.fail(fmt::format("has more than {} steps; put them in a script",
				       max_action_steps));
	for (const setting &entry : entries)
		for (action_step &step : read_steps(entry, home, settings))
			steps.push_back(std::move(step));
	warn_of_unseen_page(value, steps);
	return steps;
}

} // namespace tm163x
