// SPDX-License-Identifier: MIT

#include "tm163x/parse/command/commands.hpp"

#include "parse/command/changes.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr std::size_t many = SIZE_MAX;

constexpr std::string_view showing = "Show something";
constexpr std::string_view ending = "Pause or remove it";
constexpr std::string_view lighting = "Change the light";
constexpr std::string_view configured = "Use the config";
constexpr std::string_view looking = "Read the keys and the state";
constexpr std::string_view helping = "Find problems";
constexpr std::string_view services = "Run a service by hand, which systemd normally does";

// clang-format off
constexpr auto commands = std::to_array<command_info>({
	{ "text", showing, read_show, "WORD... | -", 1, many, "Show text, which scrolls if it is long",
	  "With -, show each line of standard input. Put -- before text that looks like a flag.",
	  "text door --priority 10 --blink-ms 250 --timeout-ms 3s",
	  line_form::value_or_blank, { &kinds::text, read_typed_text } },
	{ "number", showing, read_show, "NUMBER | -", 1, 1, "Show a number",
	  "It may be -5, 21.5, 21,5, 1,234.5 or 0xff, and have a label and a unit, as in\n"
	  "temp=48.3'C. With -, show each line of standard input.",
	  "number 21.5 --suffix °C",
	  line_form::value, { &kinds::number, read_typed_number } },
	{ "level", showing, read_show, "VALUE | -", 1, 1, "Show a bar",
	  "VALUE runs from 0 to 1, or from 0% to 100%. With -, show each line of standard input.",
	  "level 75%",
	  line_form::value, { &kinds::level, read_typed_level } },
	{ "clock", showing, read_show, "", 0, 0, "Show the time of day", "", "clock --blink-colon",
	  line_form::none, { &kinds::clock } },
	{ "timer", showing, read_show, "[[+]TIME | -]", 0, many, "Count down, or with no time, count up",
	  "A time may be 90, 1:30, 1m 30s or 90min. With +, it is added to the countdown.",
	  "timer 3m --wait",
	  line_form::value, { &kinds::timer, read_typed_time } },
	{ "segments", showing, read_show, "BYTE... | -", 1, many,
	  "Show raw segments, a hex byte for each digit",
	  "Bits 0 to 6 are segments a to g, and bit 7 is the dot or colon.",
	  "segments 06 db 4f 66",
	  line_form::value_or_blank, { &kinds::segments, read_typed_segments } },
	{ "frames", showing, read_show, "FRAME... | -", 1, many, "Play an animation",
	  "Each frame is a hex byte for each digit, written as one word.",
	  "frames 01000000 00010000 00000100 00000001",
	  line_form::words, { &kinds::frames, read_typed_frames } },

	{ "pause", ending, read_pause, "[PRIORITY]", 0, 1, "Pause a timer, an animation or scrolling text",
	  "The priority is 0 unless given. A timeout keeps running.", "pause" },
	{ "resume", ending, read_resume, "[PRIORITY]", 0, 1, "Continue after a pause",
	  "The priority is 0 unless given.", "resume" },
	{ "clear", ending, read_bare<command_verb::clear>, "", 0, 0,
	  "Remove what is shown at priority 0, so that the pages show", "", "clear" },
	{ "dismiss", ending, read_dismiss, "PRIORITY | all", 1, 1,
	  "Remove what is shown at one priority, or at all",
	  "tm163xctl status lists the priorities in use.", "dismiss 10" },

	{ "brightness", lighting, read_brightness, "N | up | down | next | auto | -", 1, 1, "Set the brightness",
	  "N runs from 0, which is dim and not off, to 7. up and down change it by one, and next "
	  "goes\nup and from 7 back to 0. With auto, the schedule or the config sets the brightness "
	  "and the\npower again. With -, follow each line of standard input.",
	  "brightness 5", line_form::value },
	{ "on", lighting, read_bare<command_verb::switch_on>, "", 0, 0, "Switch the display on", "", "on" },
	{ "off", lighting, read_bare<command_verb::switch_off>, "", 0, 0, "Switch the display off, and keep its content", "",
	  "off --all" },
	{ "indicator", lighting, read_indicator, "NAME on|off|toggle", 2, many, "Switch single LEDs on or off",
	  "Give several pairs to change them together. tm163xctl status lists the names.",
	  "indicator led1 toggle" },

	{ "reload", configured, nullptr, "", 0, 0, "Make the daemon read its config again", "", "reload" },
	{ "page", configured, read_page_choice, "next | previous | NAME", 1, 1, "Show another of the config's pages now",
	  "next and previous skip the pages that are empty. NAME is a page's name.",
	  "page next" },
	{ "snooze", configured, read_snooze, "[TIME]", 0, many, "End the alarms of the config, for a time or until they next start",
	  "An alarm is a page with stay and wake. TIME needs a unit, as in 9m.", "snooze 9m" },
	{ "variable", configured, read_variable_change, "[NAME [VALUE | up [N] | down [N] | toggle | reset]]", 0, many,
	  "Print or change the variables of the config",
	  "With no change, it prints the value, and with no name, all of them. For a time of day, N has\n"
	  "a unit, as in 5m. reset goes back to the config's value.",
	  "variable score up" },

	{ "keys", looking, nullptr, "[KEY]...", 0, many, "Print a line for each key event",
	  "Each is EVENT KEY NAME; with --all, the display's name comes first. With KEY, a name or\n"
	  "a number, it prints only the events of those keys.",
	  "keys S1 --event clicked --count 1" },
	{ "status", looking, nullptr, "", 0, 0, "Print the state and the contents of each display", "",
	  "status --json" },
	{ "watch", looking, nullptr, "", 0, 0, "Draw the display live in the terminal",
	  "On a simulated chip, type to press its keys.", "watch" },

	{ "doctor", helping, nullptr, "", 0, 0, "Check the whole setup, and say how to fix it", "",
	  "doctor" },
	{ "identify", helping, nullptr, "", 0, 0, "Work out the config for an unknown board",
	  "It lights the LEDs in turn, asks what you see, and prints the config lines.",
	  "identify" },
	{ "selftest", helping, nullptr, "", 0, 0, "Test the segments and keys, and print a report",
	  "The content is left as it was. Paste the report into a bug report.", "selftest" },
	{ "help", helping, nullptr, "[COMMAND]", 0, 1, "Describe a command", "", "help number" },

	{ "pages", services, nullptr, "", 0, 0, "Run the pages of the config",
	  "tm163x-pages.service does this by itself. With no pages, it ends at once.",
	  "pages --session" },
	{ "actions", services, nullptr, "", 0, 0, "Run the actions of the config",
	  "tm163x-actions.service does this by itself. With no actions, it ends at once.",
	  "actions --session" },
});
// clang-format on

} // namespace

std::span<const command_info> all_commands()
{
	return commands;
}

const command_info &find_command(std::string_view name)
{
	for (const auto &command : commands)
		if (command.name == name)
			return command;
	throw bad_value("unknown command " + in_quotes(name) + "; " +
			suggest(name, names_of(commands)));
}

} // namespace tm163x
