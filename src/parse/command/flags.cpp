// SPDX-License-Identifier: MIT

#include "tm163x/parse/command/flags.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/name.hpp"
#include "tm163x/model/display/options.hpp"
#include "tm163x/model/keypad/event_names.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

void store_option(const option_info &option, const std::string &text, option_map &options)
{
	const std::string name(option.name);

	options[name] = parse_option(option, text);
	// --hold=off is the same as no flag.
	if (options[name] == option_value(false))
		options.erase(name);
}

std::string help_for(const option_info &option)
{
	std::string help(option.help);
	std::string default_text(option.default_text);

	if (option.type == option_type::flag)
		return help;
	// The completion for bash takes the words from here.
	if (option.type == option_type::choice)
		help = list_choices(option);
	if (default_text.empty())
		default_text = std::to_string(option.default_value);
	return help + " (default: " + default_text + ')';
}

/// The commands that show something. With @p option, only those whose content takes that.
std::vector<std::string> show_commands(const option_info *option = nullptr)
{
	std::vector<std::string> names;

	for (const auto &command : all_commands())
		if (command.shows.kind && (!option || option->suits(*command.shows.kind)))
			names.emplace_back(command.name);
	return names;
}

flag_info flag_for(const option_info &option)
{
	const auto store = [&option](const std::string &value, arguments &args) {
		store_option(option, value, args.options);
	};

	return { .name = spell_as_flag(option.name),
		 .value_name = option.value_name,
		 .commands = show_commands(&option),
		 .help = help_for(option),
		 .store = store,
		 .is_option = true };
}

template <bool arguments::*Member>
void store_switch(const std::string &value, arguments &args)
{
	args.*Member = parse_switch(value);
}

void store_display(const std::string &value, arguments &args)
{
	const std::string name = plain_text(value);

	if (!args.display.empty() && !is_same_display(args.display, name))
		throw bad_value(fmt::format(
			"{} is given already; run one command for each display, or give --all",
			in_quotes(args.display)));
	args.display = name;
}

void store_config(const std::string &value, arguments &args)
{
	args.config_file = value;
}

void store_frame_time(const std::string &value, arguments &args)
{
	const milliseconds time = parse_duration(value, 1ms);

	if (time < shortest_step || time > milliseconds(UINT32_MAX))
		throw bad_value(value, "a time from " + std::to_string(shortest_step.count()) +
					       " ms to 49 days");
	args.frame_ms = static_cast<std::uint32_t>(time.count());
}

void store_count(const std::string &value, arguments &args)
{
	const std::int64_t count = parse_integer(value);

	if (count < 1)
		throw bad_value(value, "1 or more");
	args.count = static_cast<std::uint64_t>(count);
}

void store_timeout(const std::string &value, arguments &args)
{
	store_option(*find_option("timeout_ms"), value, args.options);
}

void store_events(const std::string &value, arguments &args)
{
	const std::vector<std::string> known(key_action_names.begin(), key_action_names.end());

	for (const auto &event : split(lowercase(plain_text(value)), ", ")) {
		if (!contains(known, event))
			throw bad_value(event, "a key event; " + suggest(event, known));
		args.events.push_back(event);
	}
}

std::vector<flag_info> make_flags()
{
	std::vector<flag_info> flags;

	for (const auto &option : all_options())
		if (option.is_flag_of_ctl)
			flags.push_back(flag_for(option));

	// clang-format off
	flags.insert(flags.end(), {
		{ "--wait",     "",       show_commands(),       "keep running until what is shown has ended", store_switch<&arguments::wait> },
		{ "--toggle",   "",       { "pause" },           "resume if it is paused; do nothing if there is no content", store_switch<&arguments::toggle> },
		{ "--frame-ms", "TIME",   { "frames" },          "how long each frame shows (default: 100)", store_frame_time },
		{ "--count",    "N",      { "keys" },            "stop after this many events (default: never)", store_count },
		{ "--timeout-ms", "TIME", { "keys" },            "give up after this long, with exit status 124 (default: never)", store_timeout },
		{ "--event",    "EVENTS", { "keys" },            "pressed,released,held,repeated,clicked,double-clicked (default: all)", store_events },
		{ "--config",   "FILE",   split("doctor pages actions"), "the file to read (default: the daemon's)", store_config },
		{ "--display",  "NAME",   {},                    "which display (default: $TM163X_DISPLAY, or the only one)", store_display, "-d" },
		{ "--all",      "",       {},                    "use every display", store_switch<&arguments::all> },
		{ "--json",     "",       {},                    "print JSON, one object a line", store_switch<&arguments::json> },
		{ "--session",  "",       {},                    "use the session bus (default: the system bus)", store_switch<&arguments::session> },
		{ "--version",  "",       {},                    "print the version", store_switch<&arguments::version> },
		{ "--help",     "",       {},                    "print this text", store_switch<&arguments::help>, "-h" },
	});
	// clang-format on
	return flags;
}

} // namespace

bool flag_info::suits(const command_info &command) const
{
	return commands.empty() || contains(commands, command.name);
}

std::string flag_info::list_commands() const
{
	if (commands == show_commands())
		return "commands that show something";
	if (commands.size() == 1)
		return commands.front();
	return join({ commands.begin(), commands.end() - 1 }) + " and " + commands.back();
}

const std::vector<flag_info> &all_flags()
{
	static const std::vector<flag_info> flags = make_flags();

	return flags;
}

std::string spell_as_flag(std::string_view option)
{
	std::string flag = "--" + std::string(option);

	std::replace(flag.begin(), flag.end(), '_', '-');
	return flag;
}

} // namespace tm163x
