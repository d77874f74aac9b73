// SPDX-License-Identifier: MIT

#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/parse/command/flags.hpp"

namespace tm163x::ctl {
namespace {

std::string describe_flag(const flag_info &flag)
{
	const std::string usage = fmt::format("{} {}", flag.name, flag.value_name);
	std::string short_name(flag.short_name);

	if (!short_name.empty())
		short_name += ',';
	return fmt::format("  {:<4}{:<19}{}\n", short_name, usage, flag.help);
}

/// What @p command takes. If that is null, the flags that every command takes.
std::string describe_options_and_flags(const command_info *command)
{
	std::string options;
	std::string flags;
	bool has_times = false;

	for (const auto &flag : all_flags()) {
		const bool is_listed = command ? flag.suits(*command) : flag.commands.empty();

		if (!is_listed)
			continue;
		if (flag.is_option)
			options += describe_flag(flag);
		else
			flags += describe_flag(flag);
		if (flag.value_name == "TIME")
			has_times = true;
	}

	std::string text;

	if (!options.empty())
		text += "\nOptions (more: man tm163x-options):\n" + options;
	text += "\nFlags:\n" + flags;
	if (has_times)
		text += fmt::format(
			"\nAfter {}a flag, TIME is in milliseconds, or has a unit: 1.5s, 2m.\n",
			options.empty() ? "" : "an option or ");
	return text;
}

std::string overview()
{
	std::string text = "Usage: tm163xctl [FLAG]... COMMAND [ARGUMENT]...\n"
			   "Show things on TM163x displays, and read their keys.\n";
	std::string_view group;

	for (const auto &command : all_commands()) {
		if (command.group != group)
			text += fmt::format("\n{}:\n", command.group);
		group = command.group;
		text += fmt::format("  {:<12}{}\n", command.name, command.summary);
	}
	return text + describe_options_and_flags(nullptr) +
	       "\nExamples:\n  tm163xctl text 12:34\n  tm163xctl help number\n\nNew here? Read "
	       "/usr/share/doc/tm163xd/getting-started.md";
}

std::string describe_command(const command_info &command)
{
	std::string text = fmt::format("Usage: tm163xctl {}", command.name);

	if (command.shows.kind)
		text += " [OPTION]...";
	text += " [FLAG]...";
	if (!command.operands.empty())
		text += fmt::format(" {}", command.operands);
	text += fmt::format("\n{}.\n", command.summary);
	if (!command.details.empty())
		text += fmt::format("{}\n", command.details);
	text += describe_options_and_flags(&command);
	return text + fmt::format("\nExample:\n  tm163xctl {}", command.example);
}

/// The command to describe, or null for the overview.
const command_info *topic_of(const arguments &args)
{
	const bool is_help_command = args.command && args.command->name == "help";

	if (!is_help_command)
		return args.command;
	if (!args.words.empty())
		return &find_command(args.words.front());
	// `help --help` asks about the command `help` itself.
	return args.help ? args.command : nullptr;
}

} // namespace

int run_help(const arguments &args)
{
	const command_info *topic = topic_of(args);

	print_line(topic ? describe_command(*topic) : overview());
	return 0;
}

} // namespace tm163x::ctl
