// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The table of the commands of tm163xctl, which are also the actions of the config, and a command
/// line once it has been read. Nothing in this module does I/O.

#include <span>

#include "tm163x/parse/command/display_command.hpp"
#include "tm163x/parse/typed_values.hpp"

namespace tm163x {

struct arguments;

/// What a line of standard input is to a command.
enum class line_form {
	/// It reads no lines.
	none,
	/// One value. An empty line is skipped.
	value,
	/// One value, even if it is empty.
	value_or_blank,
	/// Several words, as on the command line.
	words,
};

struct command_content {
	/// Null for a command that shows nothing.
	const content_kind *kind = nullptr;
	/// Null for a command that takes no value.
	void (*read)(const std::vector<std::string> &words, typed_request &) = nullptr;
};

struct typed_command {
	display_command command;
	/// For an action whose words could have been meant otherwise.
	std::string warning{};
};

struct command_info {
	std::string_view name;
	/// Its heading in the help. The commands of a group are next to each other.
	std::string_view group;
	/// Makes the change to a display that the command line asks for. Throws bad_value or
	/// bad_request. Null for a command that is no such change, and so cannot be an action.
	typed_command (*read)(const arguments &);
	/// As the help writes them, and how many words they may be.
	std::string_view operands;
	std::size_t fewest_words, most_words;
	std::string_view summary;
	/// What else its own help says; may be empty.
	std::string_view details;
	std::string_view example;
	line_form lines = line_form::none;
	command_content shows{};
};

std::span<const command_info> all_commands();

/// Throws a bad_value that suggests another.
const command_info &find_command(std::string_view name);

struct arguments {
	const command_info *command = nullptr;
	std::vector<std::string> words;

	/// It is from the config.
	bool is_action = false;
	bool session = false;
	bool json = false;
	bool help = false;
	bool version = false;
	bool all = false;
	/// Empty for the only one.
	std::string display;

	option_map options;
	bool wait = false;
	bool toggle = false;
	std::uint32_t frame_ms = 100;

	std::uint64_t count = 0;
	std::vector<std::string> events;
	std::string config_file;

	bool reads_input() const
	{
		return command->lines != line_form::none && words.size() == 1 &&
		       words.front() == "-";
	}
};

/// Fills @p result as far as it gets, so that a failure can still be reported as JSON. Throws
/// bad_value.
void parse_arguments(const std::vector<std::string> &words, arguments &result);

/// The same for the text of an action, in which quotes group words and nothing expands. It also
/// refuses the commands and flags that an action may not have.
arguments parse_action(std::string_view text);

/// All that the flags of a command that shows something say. Throws bad_request if they are wrong,
/// whatever the value may be.
show_request request_of_flags(const arguments &args);

} // namespace tm163x
