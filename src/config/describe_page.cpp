// SPDX-License-Identifier: MIT

// A page and an action, in words.

#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/page_config.hpp"
#include "tm163x/model/display/options.hpp"

namespace tm163x {
namespace {

std::string describe_table(const std::map<std::string, std::string> &table)
{
	std::vector<std::string> entries;

	entries.reserve(table.size());
	for (const auto &[key, value] : table)
		entries.push_back(string_literal(key) + " = " + string_literal(value));
	return "{ " + join(entries) + " }";
}

std::string describe_readings(const page_config &page)
{
	std::string text = " from " + describe_source(page);

	if (!page.steps.where.empty())
		text += " where " + describe_table(page.steps.where);
	if (!page.steps.json.empty())
		text += " json " + in_quotes(page.steps.json);
	if (!page.steps.match.empty())
		text += " match " + in_quotes(page.steps.match);
	if (!page.steps.map.empty())
		text += " map " + describe_table(page.steps.map);
	if (page.steps.decimal_mark)
		text += fmt::format(" decimal mark \"{}\"", *page.steps.decimal_mark);
	if (page.steps.scale != 1)
		text += fmt::format(" times {}", page.steps.scale);
	if (page.steps.offset != 0)
		text += fmt::format(" plus {}", page.steps.offset);
	if (page.source->is_polled())
		text += fmt::format(" every {}", describe(page.every));
	if (page.steps.min)
		text += fmt::format(", min {}", *page.steps.min);
	if (page.steps.max)
		text += fmt::format(", max {}", *page.steps.max);
	if (page.limits.is_set())
		text += ", " + describe(page.limits);
	if (page.read_timeout)
		text += fmt::format(", read within {}", describe(*page.read_timeout));
	if (page.keep != 0ms)
		text += fmt::format(", kept for {}", describe(page.keep));
	if (page.fail_text)
		text += ", if it fails " + in_quotes(*page.fail_text);
	return text;
}

std::string describe_place(const page_config &page)
{
	if (!page.leds.empty())
		return ", on " + join(page.leds, " ");
	if (page.stays)
		return ", stays";
	if (page.is_hidden)
		return fmt::format(", hidden, for {}", describe(page.turn));
	if (page.waits_for_choice)
		return ", until another is chosen";
	return fmt::format(", for {}", describe(page.turn));
}

} // namespace

std::string describe_shell_command(std::string_view command)
{
	constexpr std::string_view separators = " \t\r\n;|&<>(){}";
	std::string word;
	char open_quote = 0;

	for (const char letter : command) {
		if (letter == '"' || letter == '\'') {
			if (!open_quote || letter == open_quote)
				open_quote = open_quote ? '\0' : letter;
		} else if (open_quote || separators.find(letter) == separators.npos) {
			word += letter;
		} else if (word.empty() || word.find('=') != word.npos) {
			// A variable may be set before the program.
			word.clear();
		} else {
			break;
		}
	}
	return "command " + in_quotes(word.substr(0, word.find('=')));
}

std::string describe_source(const page_config &page)
{
	if (page.source->is_fixed())
		return "a fixed value";
	if (page.source->is_built_in())
		return std::string(page.source->name);
	if (page.source->runs_command)
		return describe_shell_command(page.argument);
	return fmt::format("{} {}", page.source->name, in_quotes(page.argument));
}

std::string describe_times(const page_config &page)
{
	std::vector<std::string> parts;

	if (page.when != time_window{})
		parts.push_back("when " + describe(page.when));
	if (const auto &start = page.start)
		parts.push_back(fmt::format("starts at {} and lasts {}",
					    start->variable.empty()
						    ? describe_time_of_day(start->time)
						    : start->variable,
					    describe(start->length)));
	if (const auto &condition = page.condition)
		parts.push_back((condition->is_negated ? "if not " : "if ") + condition->variable);
	return join(parts);
}

std::string feed_name(const page_config &page)
{
	// This does not compile once there is a step that it lacks.
	const auto &[type, where, json, match, map, decimal_mark, suffix, scale, offset, min, max,
		     clamps_level] = page.steps;

	return checksum(
		fmt::format("{} {} {} {} {} {} {} {} {} {} {} {} {}", string_literal(page.argument),
			    static_cast<int>(type), describe_table(where), string_literal(json),
			    string_literal(match), describe_table(map), decimal_mark.value_or('?'),
			    string_literal(suffix), scale, offset, min.value_or(-HUGE_VAL),
			    max.value_or(HUGE_VAL), clamps_level));
}

std::string describe(const page_config &page)
{
	std::string text(page.is_indicator() ? "indicator" : page.shown.kind->name);

	if (!page.source->is_fixed())
		text += describe_readings(page);
	else if (page.moment)
		text += (page.counts_up ? " since " : " until ") + in_quotes(page.argument);
	else if (page.shown.kind == &kinds::text)
		text += ' ' + in_quotes(page.shown.text);
	else if (page.shown.kind != &kinds::clock)
		text += fmt::format(" {}", page.shown.value);
	for (const auto &[name, value] : page.shown.options)
		text += ", " + name + ' ' + format_option(value);
	text += describe_place(page);
	if (page.has_times())
		text += ", " + describe_times(page);
	if (!page.name.empty())
		text += ", named " + page.name;
	if (!page.on_start.empty())
		text += "; on start " + describe(page.on_start);
	if (!page.on_end.empty())
		text += "; on end " + describe(page.on_end);
	return text;
}

std::string describe(const action_steps &steps)
{
	std::vector<std::string> parts;

	parts.reserve(steps.size());
	for (const action_step &step : steps)
		parts.push_back(step.command ? in_quotes(step.text)
					     : describe_shell_command(step.text));
	return join(parts, ", then ");
}

} // namespace tm163x
