// SPDX-License-Identifier: MIT

#include "tm163x/ctl/flags.hpp"

#include <algorithm>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/display/options.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {
namespace {

using flag = const flag_info &;
using word = const std::string &;

/// The option of the D-Bus API: timeout_ms for --timeout-ms.
std::string option_name(flag info)
{
	std::string name(info.name.substr(2));

	std::replace(name.begin(), name.end(), '-', '_');
	return name;
}

void integer_option(flag info, word value, arguments &args)
{
	args.options[option_name(info)] = parse_integer(value);
}

void time_option(flag info, word value, arguments &args)
{
	args.options[option_name(info)] = std::int64_t{ parse_duration(value, 1ms).count() };
}

void text_option(flag info, word value, arguments &args)
{
	args.options[option_name(info)] = value;
}

void digits_option(flag info, word value, arguments &args)
{
	bytes digits;

	for (const auto &digit : split(plain_text(value), ", "))
		digits.push_back(parse_byte(digit, "the number of a digit", UINT8_MAX));
	args.options[option_name(info)] = digits;
}

void switch_option(flag info, word value, arguments &args)
{
	if (parse_switch(value))
		args.options[option_name(info)] = true;
	else
		args.options.erase(option_name(info));
}

template <bool arguments::*Member>
void switch_member(flag /*info*/, word value, arguments &args)
{
	args.*Member = parse_switch(value);
}

void store_display(flag /*info*/, word value, arguments &args)
{
	args.display = plain_text(value);
}

void store_config(flag /*info*/, word value, arguments &args)
{
	args.config_file = value;
}

void store_frame_time(flag /*info*/, word value, arguments &args)
{
	const milliseconds time = parse_duration(value, 1ms);

	if (time < shortest_step || time > milliseconds(UINT32_MAX))
		throw bad_value(value, "a time from " + std::to_string(shortest_step.count()) +
					       " ms to 49 days");
	args.frame_ms = static_cast<std::uint32_t>(time.count());
}

void store_count(flag /*info*/, word value, arguments &args)
{
	const std::int64_t count = parse_integer(value);

	if (count < 1)
		throw bad_value(value, "1 or more");
	args.count = static_cast<std::uint64_t>(count);
}

void store_events(flag /*info*/, word value, arguments &args)
{
	const std::vector<std::string> known(key_event_names.begin(), key_event_names.end());

	for (const auto &event : split(lowercase(plain_text(value)), ", ")) {
		if (std::find(known.begin(), known.end(), event) == known.end())
			throw bad_value(event, "a key event; " + suggest(event, known));
		args.events.push_back(event);
	}
}

// clang-format off
constexpr auto flags = std::to_array<flag_info>({
	{ "--decimals",    "N",      "number",      "this many decimals, where they fit (default: as many as fit)", integer_option },
	{ "--zero-pad",    "",       "number",      "fill the display with leading zeros", switch_option },
	{ "--base",        "N",      "number",      "2 to 16 (default: 10)", integer_option },
	{ "--suffix",      "UNIT",   "number",      "shown after the number, such as °C (default: none)", text_option },
	{ "--format",      "FORMAT", "clock",       "as for date(1) (default: %H:%M, with seconds if they fit)", text_option },
	{ "--timezone",    "ZONE",   "clock",       "such as Europe/Oslo (default: the system's)", text_option },
	{ "--blink-colon", "",       "clock timer text", "blink the colon each second", switch_option },
	{ "--frame-ms",    "TIME",   "frames",      "for each frame (default: 100)", store_frame_time },
	{ "--priority",    "N",      "show",        "0 to 255; the highest content shows (default: 0)", integer_option },
	{ "--timeout-ms",  "TIME",   "show",        "end after this long (default: never)", time_option },
	{ "--repeat",      "N",      "show",        "end after this many passes (default: never)", integer_option },
	{ "--wait",        "",       "show",        "return only when the content has ended", switch_member<&arguments::wait> },
	{ "--hold",        "",       "show",        "wait, and end the content if this program ends", switch_option },
	{ "--blink-ms",    "TIME",   "show",        "be lit this long, then dark this long (default: no blink)", time_option },
	{ "--blink-digits", "N,N",   "show",        "with --blink-ms, only these of its digits blink (default: all)", digits_option },
	{ "--at",          "N",      "show",        "its first digit, from 0 at the left (default: 0)", integer_option },
	{ "--width",       "N",      "show",        "its digits; lower priorities show in the rest (default: to the end)", integer_option },
	{ "--brightness",  "N",      "show",        "0 to 7, while this shows (default: the display's)", integer_option },
	{ "--align",       "SIDE",   "show",        "left, right or center (default: left; numbers, timers right)", text_option },
	{ "--scroll-ms",   "TIME",   "show",        "for each step of long text (default: 300)", time_option },
	{ "--count",       "N",      "keys",        "stop after this many events (default: never)", store_count },
	{ "--event",       "EVENTS", "keys",        "pressed,released,held,repeated,clicked,double-clicked (default: all)", store_events },
	{ "--config",      "FILE",   "doctor pages", "the file to read (default: the daemon's)", store_config },
	{ "--display",     "NAME",   "",            "which display (default: $TM163X_DISPLAY, or the only one)", store_display, "-d" },
	{ "--all",         "",       "",            "every display", switch_member<&arguments::all> },
	{ "--json",        "",       "",            "print JSON, one object a line", switch_member<&arguments::json> },
	{ "--session",     "",       "",            "use the session bus (default: the system bus)", switch_member<&arguments::session> },
	{ "--version",     "",       "",            "print the version", switch_member<&arguments::version> },
	{ "--help",        "",       "",            "print this text", switch_member<&arguments::help>, "-h" },
});
// clang-format on

} // namespace

bool flag_info::suits(const command_info &command) const
{
	const auto names = split(commands);

	return names.empty() || (commands == "show" && command.run == run_show) ||
	       std::find(names.begin(), names.end(), command.name) != names.end();
}

std::span<const flag_info> all_flags()
{
	return flags;
}

std::string with_flag_names(std::string message)
{
	for (const auto &info : flags) {
		const std::string option = "option \"" + option_name(info) + '"';

		if (const auto at = message.find(option); at != message.npos)
			message.replace(at, option.size(), info.name);
	}
	return message;
}

bool blames_flag(std::string_view message)
{
	return with_flag_names(std::string(message)) != message;
}

} // namespace tm163x::ctl
