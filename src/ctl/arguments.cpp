// SPDX-License-Identifier: MIT

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "tm163x/base/unicode.hpp"
#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"

namespace tm163x::ctl {
namespace {

constexpr int many = 4096;

struct command_info {
	const char *name;
	int (*run)(const arguments &);
	const char *operands;
	int fewest, most;
	const char *help;
};

// clang-format off
constexpr std::array<command_info, 19> commands{ {
	{ "text",       run_show,       "TEXT",     1, many, "Show text; - shows each line of standard input" },
	{ "number",     run_show,       "NUMBER",   1, 1,    "Show a number, such as -5 or 21,5; - reads lines" },
	{ "level",      run_show,       "LEVEL",    1, 1,    "Show a bar, 0 to 1 or 0% to 100%; - reads lines" },
	{ "clock",      run_show,       "",         0, 0,    "Show the time of day" },
	{ "timer",      run_show,       "TIME",     0, 1,    "Count down from 90, 1:30 or 1m30s, or else count up" },
	{ "segments",   run_show,       "BYTE",     1, many, "Show raw segments, a hex byte for each digit" },
	{ "frames",     run_show,       "FRAME",    1, many, "Play frames such as 01000000 00010000" },
	{ "clear",      run_clear,      "",         0, 0,    "Remove the content at priority 0" },
	{ "dismiss",    run_dismiss,    "PRIORITY", 1, 1,    "Remove the content at a priority" },
	{ "brightness", run_brightness, "LEVEL",    1, 1,    "Set the brightness, 0 to 7" },
	{ "on",         run_on,         "",         0, 0,    "Switch the display on" },
	{ "off",        run_off,        "",         0, 0,    "Switch the display off" },
	{ "indicator",  run_indicator,  "NAME",     2, 2,    "Set a named LED: indicator NAME on|off" },
	{ "keys",       run_keys,       "",         0, 0,    "Print a line for each key event: EVENT KEY NAME" },
	{ "status",     run_status,     "",         0, 0,    "Print the state of each display" },
	{ "watch",      run_watch,      "",         0, 0,    "Draw the display live; type to press simulated keys" },
	{ "identify",   run_identify,   "",         0, 0,    "Work out the config for an unknown board" },
	{ "doctor",     run_doctor,     "",         0, 0,    "Check the whole setup, and say how to fix it" },
	{ "reload",     run_reload,     "",         0, 0,    "Make the daemon read its config again" },
} };

struct option_info {
	/// The D-Bus option. Its flag has hyphens for the underscores.
	const char *name;
	/// "N", "TEXT", or "" for a switch.
	std::string_view value;
	/// The commands that take it; empty for all that show something.
	std::string_view only;
	const char *help;
};

constexpr std::array<option_info, 15> show_flags{ {
	{ "priority",    "N",    "",            "0 to 255; the highest shows" },
	{ "timeout_ms",  "N",    "",            "End after this long" },
	{ "hold",        "",     "",            "Keep running, and end when this program does" },
	{ "blink_ms",    "N",    "",            "Be lit this long, then dark this long" },
	{ "brightness",  "N",    "",            "0 to 7, while this content shows" },
	{ "align",       "TEXT", "",            "left, right or center" },
	{ "scroll_ms",   "N",    "",            "The time for each step of long text" },
	{ "repeat",      "N",    "",            "End after this many passes" },
	{ "decimals",    "N",    "number",      "This many decimals, where they fit" },
	{ "zero_pad",    "",     "number",      "Fill the display with leading zeros" },
	{ "base",        "N",    "number",      "2 to 16" },
	{ "suffix",      "TEXT", "number",      "A unit, such as °C" },
	{ "format",      "TEXT", "clock",       "As for strftime, such as %H:%M" },
	{ "timezone",    "TEXT", "clock",       "Such as Europe/Oslo" },
	{ "blink_colon", "",     "clock timer", "Blink the colon each second" },
} };
// clang-format on

/// CLI11 takes "[a,b]" for a list, "++" for an end mark, and the -.5 that bc prints for a flag.
/// A NUL in front, which no real argument can have, gets such a word past it.
void shield(std::string &word)
{
	if (word.starts_with('[') || word.starts_with("-.") || word.starts_with("-,") ||
	    word == "++")
		word.insert(0, 1, '\0');
}

std::string unshield(const std::string &word)
{
	return word.substr(word.starts_with('\0') ? 1 : 0);
}

/// Not CLI11's own conversion, to which 010 is 8.
template <typename Number>
Number whole_number(const char *flag, const std::string &text)
{
	const auto number = to_number<Number>(trim(text));

	if (!number)
		throw CLI::ValidationError(flag, "needs a whole number, not " + in_quotes(text));
	return *number;
}

template <typename Number>
CLI::Option *add_number(CLI::App &app, const char *flag, Number &result, const char *help)
{
	const auto store = [flag, &result](const std::string &text) {
		result = whole_number<Number>(flag, text);
	};

	return app.add_option_function<std::string>(flag, store, help)->type_name("N");
}

void add_show_flag(CLI::App &app, const option_info &info, option_map &options)
{
	std::string flag = std::string("--") + info.name;
	const auto store = [&info, &options](const std::string &text) {
		if (info.value == "N")
			options[info.name] = whole_number<std::int64_t>(info.name, text);
		else
			options[info.name] = text;
	};

	std::replace(flag.begin(), flag.end(), '_', '-');
	if (info.value.empty())
		app.add_flag_callback(
			flag, [&info, &options] { options[info.name] = true; }, info.help);
	else
		app.add_option_function<std::string>(flag, store, info.help)
			->transform(unshield)
			->type_name(std::string(info.value));
}

void add_command(CLI::App &parent, const command_info &info, arguments &result)
{
	CLI::App &app = *parent.add_subcommand(info.name, info.help);
	const std::string name = info.name;

	app.callback([&info, &result] {
		result.command = info.name;
		result.run = info.run;
	});
	if (info.most > 0)
		app.add_option(info.operands, result.words)
			->expected(std::max(info.fewest, 1), info.most)
			->transform(unshield)
			->required(info.fewest > 0)
			->type_name("");

	if (info.run == run_show) {
		for (const auto &flag : show_flags)
			if (flag.only.empty() || flag.only.find(name) != flag.only.npos)
				add_show_flag(app, flag, result.options);
		app.add_flag("--wait", result.wait, "Return when the content ends");
	}
	if (name == "frames")
		add_number(app, "--frame-ms", result.frame_ms, "The time for each frame (100)");
	if (name == "doctor")
		app.add_option("--config", result.config_file, "The file to check");
	if (name == "keys") {
		add_number(app, "--count", result.count, "Stop after this many events")
			->check(CLI::PositiveNumber);
		app.add_option("--event", result.events, "Print only these events")
			->delimiter(',')
			->check(CLI::IsMember(std::vector<std::string>(key_event_names.begin(),
								       key_event_names.end())));
	}
}

} // namespace

void parse_arguments(int argc, char **argv, arguments &result)
{
	CLI::App app("Show things on TM163x displays, and read their keys.", "tm163xctl");
	std::vector<std::string> words(std::make_reverse_iterator(argv + argc),
				       std::make_reverse_iterator(argv + 1));

	result.json = std::count(words.begin(), words.end(), "--json") > 0;
	app.fallthrough();
	app.require_subcommand(0, 1);
	app.set_version_flag("--version", "tm163xctl " TM163X_VERSION);
	app.add_flag("--session", result.session, "Use the session bus, not the system bus");
	app.add_option("--display", result.display, "Needed if there are several")
		->type_name("NAME");
	app.add_flag("--json", result.json, "Print JSON, one object a line");
	for (const auto &info : commands)
		add_command(app, info, result);

	std::for_each(words.begin(), words.end(), shield);
	try {
		app.parse(words);
	} catch (const CLI::Success &done) {
		app.exit(done);
		result.run = nullptr;
		return;
	} catch (const CLI::ParseError &error) {
		throw failure(cause::bad_input,
			      std::string(error.what()) + "; see: tm163xctl --help");
	}
	if (!result.run)
		throw failure(cause::bad_input, "give a command: " + join(names_of(commands)));
}

} // namespace tm163x::ctl
