// SPDX-License-Identifier: MIT

// The text of an action, which is what one types after tm163xctl.

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/parse/command/commands.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

std::vector<std::string> split_action(std::string_view text)
{
	constexpr std::string_view blanks = " \t\r\n";
	std::vector<std::string> words;
	bool is_in_word = false;
	char open_quote = 0;

	while (!text.empty()) {
		// A line that is pasted from a web page may have one.
		constexpr std::string_view no_break_space = "\u00a0";
		const bool is_odd_blank = !open_quote && text.starts_with(no_break_space);
		const char letter = is_odd_blank ? ' ' : text.front();

		text.remove_prefix(is_odd_blank ? no_break_space.size() : 1);
		if (!open_quote && blanks.find(letter) != blanks.npos) {
			is_in_word = false;
			continue;
		}
		if (!is_in_word)
			words.emplace_back();
		is_in_word = true;

		if (open_quote && letter == open_quote)
			open_quote = 0;
		else if (!open_quote && (letter == '"' || letter == '\''))
			open_quote = letter;
		else
			words.back() += letter;
	}
	if (open_quote)
		throw bad_value(fmt::format("a {0} is not closed; to show a {0}, put the other "
					    "kind of quotes around its word",
					    open_quote));
	return words;
}

void check_first_word(const std::string &word)
{
	std::vector<std::string> actions;

	for (const command_info &command : all_commands())
		if (command.read)
			actions.emplace_back(command.name);

	if (word == "tm163xctl")
		throw bad_value("an action is only what comes after tm163xctl; delete that word");
	if (word.starts_with('-') || contains(actions, word))
		return;
	throw bad_value(fmt::format(
		R"(unknown action {}; {} (for a shell command, write {{ command = "..." }}))",
		in_quotes(word), suggest(word, actions)));
}

void refuse_flag_of_action(bool is_given, const char *flag)
{
	if (is_given)
		throw bad_value(fmt::format("{} is not for an action; delete it", flag));
}

} // namespace

arguments parse_action(std::string_view text)
{
	std::vector<std::string> words = split_action(text);
	arguments args;

	if (words.empty())
		throw bad_value(R"(it is empty; write an action such as "page next")");
	if (text.find('\0') != text.npos)
		throw bad_value("it has a NUL in it; delete that");
	// As in all fixed words of the config, the letter case does not count.
	words.front() = lowercase(plain_text(words.front()));
	check_first_word(words.front());
	args.is_action = true;
	parse_arguments(words, args);

	refuse_flag_of_action(args.help, "--help");
	refuse_flag_of_action(args.version, "--version");
	refuse_flag_of_action(args.json, "--json");
	refuse_flag_of_action(args.session, "--session");
	refuse_flag_of_action(args.options.contains("hold"), "--hold");
	check_first_word(std::string(args.command->name));
	if (args.reads_input())
		throw bad_value("an action has no standard input; write a value in place of the -");
	return args;
}

} // namespace tm163x
