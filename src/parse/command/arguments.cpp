// SPDX-License-Identifier: MIT

// Not getopt_long(): text such as -5°C, -hi- and --:-- must get through, and an abbreviated flag
// that works today would break with the next flag that is added.

#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/keypad/event_names.hpp"
#include "tm163x/parse/command/flags.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

[[noreturn]] void refuse(const std::string &message)
{
	throw bad_value(message);
}

/// Two flags that store the same may have one name, each with its own help. This then prefers the
/// one for @p command.
const flag_info *find_flag(std::string_view name, const command_info *command = nullptr)
{
	const flag_info *found = nullptr;

	for (const auto &info : all_flags()) {
		const bool has_name =
			name == info.name || (name == info.short_name && !name.empty());

		if (has_name && (!found || (command && info.suits(*command))))
			found = &info;
	}
	return found;
}

/// Whether @p name is a flag, or a slip for one: --word, -x, or -priority.
bool looks_like_flag(const std::string &name)
{
	constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
	const std::string word = lowercase(name);
	const auto is_letter = [&](std::size_t at) {
		return at < word.size() && letters.find(word[at]) != letters.npos;
	};

	if (word.starts_with("--"))
		return is_letter(2) && !word.ends_with('-') &&
		       word.find_first_not_of(std::string(letters) + "0123456789-_") == word.npos;
	return word.starts_with('-') &&
	       ((word.size() == 2 && is_letter(1)) || find_flag('-' + word));
}

/// Whether @p word is -d with a display's name joined to it. The text -dog- is not.
bool names_display(const std::string &word)
{
	return word.starts_with("-d") && looks_like_flag('-' + word);
}

bool is_event(const std::string &word)
{
	const std::vector<std::string> parts = split(lowercase(plain_text(word)), ", ");

	return parts.empty() || contains(key_action_names, parts.front());
}

class parser {
public:
	parser(std::span<const std::string> words, arguments &result) : rest_(words), args_(result)
	{
	}

	void run()
	{
		while (!rest_.empty()) {
			const std::string word = take();

			if (flags_ended_)
				take_operand(decode_text(word));
			else
				take_flag_or_operand(word);
		}
		if (!args_.help && !args_.version)
			check();
	}

private:
	std::string take()
	{
		std::string word = rest_.front();

		rest_ = rest_.subspan(1);
		return word;
	}

	bool takes_text() const { return args_.command && args_.command->name == "text"; }

	void take_flag_or_operand(const std::string &word)
	{
		const std::size_t equals = word.find('=');
		const std::string name = word.substr(0, equals);

		if (word == "--")
			flags_ended_ = true;
		else if (looks_like_flag(name) && equals == word.npos)
			take_flag(name, std::nullopt);
		else if (looks_like_flag(name))
			take_flag(name, word.substr(equals + 1));
		else if (names_display(word))
			take_flag("-d", word.substr(2));
		else
			take_operand(decode_text(word));
	}

	void take_operand(const std::string &word)
	{
		if (!args_.command)
			args_.command = &find_command(plain_text(word));
		else if (!given_.empty() && given_.back()->name == "--event" && is_event(word))
			store(*given_.back(), "--event", word);
		else
			args_.words.push_back(word);
	}

	void take_flag(const std::string &name, std::optional<std::string> value)
	{
		const flag_info *info = find_flag(name);

		if (!info)
			refuse_unknown(name);
		if (!value && !info->value_name.empty() && rest_.empty())
			refuse(fmt::format("{} needs a value: {}", name, info->help));
		if (!value)
			value = info->value_name.empty() ? "true" : take();
		given_.push_back(info);
		// A file's name is not text.
		store(*info, name, info->value_name == "FILE" ? *value : decode_text(*value));
	}

	void store(const flag_info &info, const std::string &name, const std::string &value)
	{
		try {
			info.store(value, args_);
		} catch (const bad_value &error) {
			refuse(name + ": " + error.what());
		}
	}

	[[noreturn]] void refuse_unknown(const std::string &name) const
	{
		std::vector<std::string> known, longer;

		for (const auto &info : all_flags()) {
			if (args_.command && !info.suits(*args_.command))
				continue;
			known.emplace_back(info.name);
			if (info.name.starts_with(name))
				longer.emplace_back(info.name);
		}

		const auto likely = longer.size() == 1 ? longer.front() : nearest_name(name, known);
		std::string hint = see_help();

		if (likely)
			hint = "did you mean " + in_quotes(*likely) + '?';
		else if (takes_text())
			hint = "to show it as text, put -- before it; " + hint;
		refuse(fmt::format("unknown flag {}; {}", printable(name), hint));
	}

	std::string see_help() const
	{
		return fmt::format("see: tm163xctl --help{}{}", args_.command ? " " : "",
				   args_.command ? args_.command->name : "");
	}

	void check()
	{
		if (!args_.command)
			refuse("give a command: " + join(names_of(all_commands())));

		const command_info &command = *args_.command;

		for (const flag_info *info : given_)
			if (!find_flag(info->name, &command)->suits(command))
				refuse(fmt::format("{} is not for {}, but for {}", info->name,
						   command.name, info->list_commands()));
		if (args_.words.size() < command.fewest_words)
			refuse(fmt::format("{} needs an argument, as in \"tm163xctl {}\"; {}",
					   command.name, command.example, see_help()));
		if (!args_.words.empty() && find_flag("--config")->suits(command))
			refuse(advise_config_flag(args_.words.front()));
		if (args_.words.size() > command.most_words)
			refuse(fmt::format("{} is one word too many for {}; {}",
					   in_quotes(args_.words[command.most_words]), command.name,
					   see_help()));
		if (args_.all && !args_.display.empty())
			refuse("give either --all or --display");
	}

	std::span<const std::string> rest_;
	arguments &args_;
	std::vector<const flag_info *> given_;
	bool flags_ended_ = false;
};

} // namespace

void parse_arguments(const std::vector<std::string> &words, arguments &result)
{
	// This is looked for first, so that a mistake in an earlier word is reported as JSON too.
	for (const std::string_view word : words) {
		if (word == "--")
			break;
		if (word == "--json")
			result.json = true;
	}
	parser(words, result).run();
}

} // namespace tm163x
