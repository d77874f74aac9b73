// SPDX-License-Identifier: MIT

#include "tm163x/parse/command/commands.hpp"

#include "parse/command/changes.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr std::size_t many = SIZE_MAX;

// clang-format off
constexpr auto commands = std::to_array<command_info>({
	{ "text", read_show, "WORD... | -", 1, many, "Show text, which scrolls if it is long",
	  "With -, show each line of standard input. Put -- before text that looks like a flag.",
	  "text door --priority 10 --blink-ms 250 --timeout-ms 3s",
	  line_form::value_or_blank, { &kinds::text, read_typed_text } },
	{ "number", read_show, "NUMBER | -", 1, 1, "Show a number",
	  "It may be -5, 21.5, 21,5, 1,234.5 or 0xff, and have a label and a unit, as in\n"
	  "temp=48.3'C. With -, show each line of standard input.",
	  "number 21.5 --suffix °C",
	  line_form::value, { &kinds::number, read_typed_number } },
	{ "level", read_show, "VALUE | -", 1, 1, "Show a bar",
	  "VALUE runs from 0 to 1, or from 0% to 100%. With -, show each line of standard input.",
	  "level 75%",
	  line_form::value, { &kinds::level, read_typed_level } },
	{ "clock", read_show, "", 0, 0, "Show the time of day", "", "clock --blink-colon",
	  line_form::none, { &kinds::clock } },
	{ "timer", read_show, "[TIME | -]", 0, many, "Count down, or with no time, count up",
	  "A time may be 90, 1:30, 1m 30s or 90min.", "timer 3m --wait",
	  line_form::value, { &kinds::timer, read_typed_time } },
	{ "segments", read_show, "BYTE... | -", 1, many,
	  "Show raw segments, a hex byte for each digit",
	  "Bits 0 to 6 are segments a to g, and bit 7 is the dot or colon.",
	  "segments 06 db 4f 66",
	  line_form::value_or_blank, { &kinds::segments, read_typed_segments } },
	{ "frames", read_show, "FRAME... | -", 1, many, "Play an animation",
	  "Each frame is a hex byte for each digit, written as one word.",
	  "frames 01000000 00010000 00000100 00000001",
	  line_form::words, { &kinds::frames, read_typed_frames } },
	{ "pause", read_pause, "[PRIORITY]", 0, 1, "Pause a timer, an animation or scrolling text",
	  "The priority is 0 unless given. A timeout keeps running.", "pause" },
	{ "resume", read_resume, "[PRIORITY]", 0, 1, "Continue after a pause",
	  "The priority is 0 unless given.", "resume" },
	{ "clear", read_bare<command_verb::clear>, "", 0, 0,
	  "Remove what is shown at priority 0, so that the pages show", "", "clear" },
	{ "dismiss", read_dismiss, "PRIORITY | all", 1, 1,
	  "Remove what is shown at one priority, or at all",
	  "tm163xctl status lists the priorities in use.", "dismiss 10" },
	{ "brightness", read_brightness, "N | up | down | next | auto | -", 1, 1, "Set the brightness",
	  "N runs from 0, which is dim and not off, to 7. up and down change it by one, and next "
	  "goes\nup and from 7 back to 0. With auto, the schedule or the config sets the brightness "
	  "and the\npower again. With -, follow each line of standard input.",
	  "brightness 5", line_form::value },
	{ "on", read_bare<command_verb::switch_on>, "", 0, 0, "Switch the display on", "", "on" },
	{ "off", read_bare<command_verb::switch_off>, "", 0, 0, "Switch the display off, and keep its content", "",
	  "off --all" },
	{ "indicator", read_indicator, "NAME on|off|toggle", 2, many, "Switch single LEDs on or off",
	  "Give several pairs to change them together. tm163xctl status lists the names.",
	  "indicator led1 toggle" },
	{ "page", read_page_choice, "next | previous | NAME", 1, 1, "Show another of the config's pages now",
	  "next and previous skip the pages that are empty. NAME is a page's name.",
	  "page next" },
	{ "snooze", read_snooze, "[TIME]", 0, many, "End the alarms of the config, for a time or until they next start",
	  "An alarm is a page with stay and wake. TIME needs a unit, as in 9m.", "snooze 9m" },
	{ "keys", nullptr, "[KEY]...", 0, many, "Print a line for each key event",
	  "Each is EVENT KEY NAME; with --all, the display's name comes first. With KEY, a name or\n"
	  "a number, it prints only the events of those keys.",
	  "keys S1 --event clicked --count 1" },
	{ "status", nullptr, "", 0, 0, "Print the state and the contents of each display", "",
	  "status --json" },
	{ "watch", nullptr, "", 0, 0, "Draw the display live in the terminal",
	  "On a simulated chip, type to press its keys.", "watch" },
	{ "identify", nullptr, "", 0, 0, "Work out the config for an unknown board",
	  "It lights the LEDs in turn, asks what you see, and prints the config lines.",
	  "identify" },
	{ "doctor", nullptr, "", 0, 0, "Check the whole setup, and say how to fix it", "",
	  "doctor" },
	{ "selftest", nullptr, "", 0, 0, "Test the segments and keys, and print a report",
	  "The content is left as it was. Paste the report into a bug report.", "selftest" },
	{ "reload", nullptr, "", 0, 0, "Make the daemon read its config again", "", "reload" },
	{ "pages", nullptr, "", 0, 0, "Run the pages of the config",
	  "tm163x-pages.service does this by itself. With no pages, it ends at once.",
	  "pages --session" },
	{ "actions", nullptr, "", 0, 0, "Run the actions of the config",
	  "tm163x-actions.service does this by itself. With no actions, it ends at once.",
	  "actions --session" },
	{ "help", nullptr, "[COMMAND]", 0, 1, "Describe a command", "", "help number" },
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
