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

std::vector<page_config> pages_of(const std::string &display, const config &settings)
{
	return settings.pages.contains(display) ? settings.pages.at(display)
						: std::vector<page_config>{};
}

/// Throws bad_value or bad_request if @p display would refuse @p command.
void check_on_display(const display_command &command, const display_config &display,
		      const config &settings)
{
	if (command.verb == command_verb::show)
		const content checked(command.content, *display.chip, display.panel, system_zones,
				      {});
	for (const std::string &name : command.indicator_names())
		check_led_name(name, display);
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

	if (warning)
		value.warn(warning->text);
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

bool never_ends(const action_step &step, const config &settings)
{
	if (!step.command || step.command->verb != command_verb::show)
		return false;

	const display_config &display = *settings.find_display(step.display);
	const content shown(step.command->content, *display.chip, display.panel, system_zones, {});

	return shown.done_at() == never && shown.times_out_at() == never;
}

/// Whether @p later takes away what the step @p shown has put on a display.
bool removes(const action_step &later, const action_step &shown)
{
	if (!later.command || !shown.command || later.display != shown.display)
		return false;

	const command_verb verb = later.command->verb;
	const bool takes_its_priority = verb == command_verb::show || verb == command_verb::clear ||
					verb == command_verb::dismiss;

	return verb == command_verb::dismiss_all ||
	       (takes_its_priority && later.command->priority == shown.command->priority);
}

/// The number of the first alarm that would lie wholly under the content of @p step.
std::optional<std::size_t> alarm_under(const action_step &step, const config &settings)
{
	const display_config &display = *settings.find_display(step.display);
	const std::vector<page_config> pages = pages_of(step.display, settings);

	for (std::size_t index = 0; step.command && index < pages.size(); index++) {
		const unsigned in_view = digits_of(pages[index].shown, display) &
					 ~digits_of(step.command->content, display);

		if (pages[index].is_alarm() && in_view == 0)
			return index + 1;
	}
	return std::nullopt;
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
	return steps;
}

void warn_of_covered_alarm(const setting &value, const action_steps &steps,
			   const action_steps &cleanup, const config &settings)
{
	for (auto step = steps.begin(); step != steps.end(); ++step) {
		const auto removes_it = [&](const action_step &later) {
			return removes(later, *step);
		};

		if (!never_ends(*step, settings) ||
		    std::any_of(step + 1, steps.end(), removes_it) ||
		    std::any_of(cleanup.begin(), cleanup.end(), removes_it))
			continue;
		if (const auto alarm = alarm_under(*step, settings))
			value.warn(
				fmt::format("{} has no end, so it would cover the alarm of page {} "
					    "for ever; add a time to it, such as --timeout-ms 5s",
					    in_quotes(step->text), *alarm));
	}
}

} // namespace tm163x
