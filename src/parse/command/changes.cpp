// SPDX-License-Identifier: MIT

#include "parse/command/changes.hpp"

#include <algorithm>

#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/show_options.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

std::string plain_word(const std::string &word)
{
	return lowercase(plain_text(word));
}

std::uint8_t priority_to_pause(const arguments &args)
{
	return parse_byte(args.words.empty() ? "0" : args.words[0], "a priority", 255);
}

/// A bare 9 could be minutes to the owner and milliseconds to the program, and 9:00 could be a
/// time of day. So a snooze needs a unit.
milliseconds parse_snooze_time(const std::string &text)
{
	const std::string word = plain_word(text);

	if (std::none_of(word.begin(), word.end(), is_ascii_letter<char>))
		throw bad_value(visible_text(text), "a time with a unit, such as 9m or 30s");

	const milliseconds time = parse_duration(text, 1ms);

	if (time <= 0ms || time > milliseconds(UINT32_MAX))
		throw bad_value(visible_text(text), "a time from 1 ms to 49 days");
	return time;
}

} // namespace

std::vector<std::string> display_command::indicator_names() const
{
	std::vector<std::string> names = toggled_indicators;

	for (const auto &[name, on] : indicators)
		names.push_back(name);
	return names;
}

display_command command_to_show(show_request request)
{
	const unsigned priority = show_options(request).integer("priority");

	return { .verb = command_verb::show,
		 .content = std::move(request),
		 .priority = static_cast<std::uint8_t>(priority) };
}

show_request request_of_flags(const arguments &args)
{
	// The value is not read yet. All that the check needs to know is whether there is one.
	const double stand_in = args.words.empty() ? 0 : 1;
	show_request request{ .kind = args.command->shows.kind,
			      .value = stand_in,
			      .frame_ms = args.frame_ms,
			      .options = args.options };

	check_options(request, system_zones);
	return request;
}

typed_command read_show(const arguments &args)
{
	// One doubtful number must not keep a whole config from opening.
	typed_request typed{ .request = request_of_flags(args),
			     .takes_doubtful_number = args.is_action };

	if (!args.words.empty())
		args.command->shows.read(args.words, typed);

	display_command command = command_to_show(typed.request);

	command.waits = args.wait;
	return { command, typed.warning };
}

typed_command read_dismiss(const arguments &args)
{
	if (plain_word(args.words.at(0)) == "all")
		return { { command_verb::dismiss_all } };
	return { { .verb = command_verb::dismiss,
		   .priority = parse_byte(args.words.at(0), "\"all\", or a priority", 255) } };
}

typed_command read_pause(const arguments &args)
{
	return { { .verb = args.toggle ? command_verb::toggle_pause : command_verb::pause,
		   .priority = priority_to_pause(args) } };
}

typed_command read_resume(const arguments &args)
{
	return { { .verb = command_verb::resume, .priority = priority_to_pause(args) } };
}

typed_command read_brightness(const arguments &args)
{
	const std::string &text = args.words.at(0);
	const std::string word = plain_word(text);

	if (word == "auto")
		return { { command_verb::follow_schedule } };
	if (word == "up")
		return { { command_verb::brightness_up } };
	if (word == "down")
		return { { command_verb::brightness_down } };
	if (word == "next")
		return { { command_verb::brightness_next } };
	if (word.starts_with('+') || word.starts_with('-'))
		throw bad_value(
			visible_text(text),
			"a brightness; write the new one, 0 to 7, with no sign, or up or down");
	return { { .verb = command_verb::set_brightness,
		   .brightness = parse_byte(text, "a brightness", max_brightness) } };
}

typed_command read_indicator(const arguments &args)
{
	const std::vector<std::string> &words = args.words;
	display_command command{ command_verb::change_indicators };

	if (words.size() % 2 != 0)
		throw bad_value("indicator " + in_quotes(words.back()) +
				" needs on, off or toggle after it");
	for (std::size_t at = 0; at < words.size(); at += 2) {
		const std::string name = lowercase(valid_utf8(words[at]));

		// The last pair for a name is the one that counts.
		command.indicators.erase(name);
		std::erase(command.toggled_indicators, name);
		if (plain_word(words[at + 1]) == "toggle")
			command.toggled_indicators.push_back(name);
		else
			command.indicators[name] = parse_switch(words[at + 1], "on, off or toggle");
	}
	return { command };
}

typed_command read_page_choice(const arguments &args)
{
	return { { .verb = command_verb::choose_page, .page = plain_word(args.words.at(0)) } };
}

typed_command read_variable_change(const arguments &args)
{
	const std::vector<std::string> &words = args.words;

	if (words.size() < 2)
		throw bad_value(
			R"(it changes nothing; give a name and a change, as in "variable score up")");
	return { { .verb = command_verb::change_variable,
		   .variable = plain_text(words.front()),
		   .change = plain_text(join({ words.begin() + 1, words.end() }, " ")) } };
}

typed_command read_snooze(const arguments &args)
{
	if (args.words.empty())
		return { { command_verb::snooze } };
	return { { .verb = command_verb::snooze,
		   .snooze_time = parse_snooze_time(join(args.words, " ")) } };
}

} // namespace tm163x
