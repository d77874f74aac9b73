// SPDX-License-Identifier: MIT
#include "tm163x/parse/variable.hpp"

#include <algorithm>
#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/days_and_times.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {

namespace {

constexpr std::int64_t minutes_in_a_day = 24h / 1min;

/// Home Assistant may send 7.0.
std::optional<std::int64_t> to_whole_number(std::string_view text)
{
	const std::optional<double> number = to_number<double>(text);

	if (!number || *number != std::floor(*number) || std::abs(*number) > 1e15)
		return std::nullopt;
	return static_cast<std::int64_t>(*number);
}

/// Home Assistant sends the seconds too.
std::optional<std::int64_t> to_minute_of_day(std::string_view text)
{
	if (std::ranges::count(text, ':') == 2 && text.ends_with(":00"))
		text.remove_suffix(3);

	const std::optional<std::chrono::minutes> time = to_time_of_day(text);

	if (!time || *time >= 24h)
		return std::nullopt;
	return time->count();
}

std::int64_t parse_step(const variable_spec &variable, const std::string &text)
{
	if (text.empty())
		return 1;
	if (variable.type == variable_type::number) {
		const std::int64_t step = to_whole_number(text).value_or(0);

		if (step < 1)
			throw bad_value(text, "a step of 1 or more");
		return step;
	}

	const bool has_unit = std::ranges::any_of(text, is_ascii_letter<char>);
	const milliseconds step = has_unit ? parse_duration(text, 1ms) : 0ms;

	if (step < 1min || step % 1min != 0ms)
		throw bad_value(text, "whole minutes with a unit, such as 5m or 1h");
	return step / 1min;
}

std::int64_t into_range(const variable_spec &variable, std::int64_t value)
{
	const std::int64_t size = variable.max - variable.min + 1;

	if (!variable.wraps)
		return std::clamp(value, variable.min, variable.max);
	return variable.min + ((value - variable.min) % size + size) % size;
}

} // namespace

std::string variable_spec::format(std::int64_t value) const
{
	if (type == variable_type::on_off)
		return value != 0 ? "on" : "off";
	if (type == variable_type::time_of_day)
		return describe_time_of_day(std::chrono::minutes(value));
	return std::to_string(value);
}

std::int64_t variable_spec::parse(std::string_view text) const
{
	const std::string word = plain_text(text);

	if (type == variable_type::on_off)
		return parse_switch(word, "on or off") ? 1 : 0;

	const bool is_time = type == variable_type::time_of_day;
	const std::optional<std::int64_t> value =
		is_time ? to_minute_of_day(word) : to_whole_number(word);

	if (value && *value >= min && *value <= max)
		return *value;
	if (is_time)
		throw bad_value(word, "a time of day in whole minutes, such as 06:30");
	throw bad_value(word, fmt::format("a whole number from {} to {}", min, max));
}

std::int64_t variable_spec::changed(std::int64_t value, std::string_view change) const
{
	const std::vector<std::string> words = split(lowercase(plain_text(change)));
	const std::string verb = words.empty() ? "" : words.front();
	const bool is_step = verb == "up" || verb == "down";
	const bool is_switch = type == variable_type::on_off;

	if (verb == "reset" && words.size() == 1)
		return initial;
	if (verb == "toggle" && words.size() == 1 && is_switch)
		return 1 - value;
	if (is_step && !is_switch) {
		const std::int64_t step =
			parse_step(*this, join({ words.begin() + 1, words.end() }, " "));

		return into_range(*this, verb == "up" ? value + step : value - step);
	}
	try {
		return parse(change);
	} catch (const bad_value &error) {
		throw bad_value(fmt::format("{}; {} is {}, which also takes {} and reset",
					    error.what(), name, describe(type),
					    is_switch ? "toggle" : "up, down"));
	}
}

variable_spec variable_with_value(std::string name, std::string_view text)
{
	const std::string word = plain_text(text);
	// 6.30 is a time.
	const auto number = to_number<std::int64_t>(word);

	if (number)
		return { .name = std::move(name), .initial = *number };
	if (const auto is_on = to_boolean(word))
		return { .name = std::move(name),
			 .type = variable_type::on_off,
			 .initial = *is_on ? 1 : 0,
			 .max = 1 };
	if (const auto minute = to_minute_of_day(word))
		return { .name = std::move(name),
			 .type = variable_type::time_of_day,
			 .initial = *minute,
			 .max = minutes_in_a_day - 1,
			 .wraps = true };
	throw bad_value(word, R"(a whole number, true, false, or a time of day such as "06:30")");
}

const variable_spec &find_variable(std::span<const variable_spec> all, std::string_view name)
{
	for (const variable_spec &variable : all)
		if (lowercase(variable.name) == lowercase(trim(name)))
			return variable;
	if (all.empty())
		throw bad_value(
			name,
			"a variable, since the display has none; add it to its table variables");
	throw bad_value(name, "a variable; " + suggest(name, names_of(all)));
}

const char *describe(variable_type type)
{
	if (type == variable_type::on_off)
		return "a switch";
	return type == variable_type::time_of_day ? "a time of day" : "a number";
}

} // namespace tm163x
