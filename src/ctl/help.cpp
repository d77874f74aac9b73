// SPDX-License-Identifier: MIT

#include <fmt/format.h>

#include "tm163x/ctl/flags.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {
namespace {

/// Those of @p command, or with none, those that every command takes.
std::string describe_flags(const command_info *command)
{
	std::string text = "\nOptions:\n";
	bool has_times = false;

	for (const auto &info : all_flags()) {
		if (command ? !info.suits(*command) : !info.commands.empty())
			continue;
		text += fmt::format("  {:<4}{:<19}{}\n",
				    info.short_name.empty() ? ""
							    : std::string(info.short_name) + ',',
				    fmt::format("{} {}", info.name, info.value_name), info.help);
		has_times |= info.value_name == "TIME";
	}
	return has_times ? text + "\nThe TIME of an option is in milliseconds, or has a unit: "
				  "1.5s, 2m.\n"
			 : text;
}

std::string overview()
{
	std::string text = "Usage: tm163xctl [OPTION]... COMMAND [ARGUMENT]...\n"
			   "Show things on TM163x displays, and read their keys.\n\nCommands:\n";

	for (const auto &command : all_commands())
		text += fmt::format("  {:<12}{}\n", command.name, command.summary);
	return text + describe_flags(nullptr) +
	       "\nExamples:\n  tm163xctl text 12:34\n  tm163xctl help number";
}

std::string describe_command(const command_info &command)
{
	return fmt::format(
		"Usage: tm163xctl {} [OPTION]...{}{}\n{}.\n{}{}{}\nExample:\n  tm163xctl {}",
		command.name, command.operands.empty() ? "" : " ", command.operands,
		command.summary, command.details, command.details.empty() ? "" : "\n",
		describe_flags(&command), command.example);
}

} // namespace

int run_help(const arguments &args)
{
	const command_info *topic = args.command;

	if (topic && topic->run == run_help && !(args.help && args.words.empty()))
		topic = args.words.empty() ? nullptr : &find_command(args.words.front());
	print_line(topic ? describe_command(*topic) : overview());
	return 0;
}

} // namespace tm163x::ctl
