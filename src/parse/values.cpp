// SPDX-License-Identifier: MIT

#include "tm163x/parse/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/font.hpp"

namespace tm163x {
namespace {

/// Takes the characters of @p set off the front of @p text, and the blanks after them.
std::string take_leading(std::string_view &text, std::string_view set)
{
	const std::string_view part = text.substr(0, text.find_first_not_of(set));

	text = trim(text.substr(part.size()));
	return std::string(part);
}

std::optional<milliseconds> find_time_unit(const std::string &name)
{
	// Each name has a space on both sides, so that only a whole one is found.
	constexpr std::array<std::pair<std::string_view, milliseconds>, 5> units{ {
		{ " ms msec msecs millisecond milliseconds ", 1ms },
		{ " s sec secs second seconds ", 1s },
		{ " m min mins minute minutes ", 1min },
		{ " h hr hrs hour hours ", 1h },
		{ " d day days ", 24h },
	} };

	for (const auto &[names, length] : units)
		if (names.find(' ' + name + ' ') != names.npos)
			return length;
	return std::nullopt;
}

/// Reads 1:30 or 1:00:00.
std::optional<double> colon_time_in_ms(std::string_view text)
{
	const auto fields = split(text, ":");
	const auto colons = std::count(text.begin(), text.end(), ':');
	const bool has_empty_field = std::ssize(fields) != colons + 1;
	double seconds = 0;

	if (fields.size() > 3 || has_empty_field)
		return std::nullopt;
	for (std::size_t i = 0; i < fields.size(); i++) {
		const auto count = to_number<std::uint32_t>(fields[i]);

		if (!count || (i > 0 && *count > 59))
			return std::nullopt;
		seconds = seconds * 60 + *count;
	}
	return seconds * 1000;
}

/// Reads the 1.5 or 1,5 in front of @p unit.
std::optional<double> count_of_units(std::string number, milliseconds unit)
{
	const auto point = number.find_first_of(".,");

	if (point != number.npos) {
		const bool has_three_decimals = number.size() - point == 4;

		// 1,000 ms could be a second, or a thousandth of one, and so could 1.000 ms.
		if (has_three_decimals && (number[point] == ',' || unit == 1ms))
			return std::nullopt;
		number[point] = '.';
	}
	return to_number<double>(number);
}

/// Reads 90, 1m 30s or pt1m30s.
std::optional<double> unit_time_in_ms(std::string_view text, milliseconds bare_unit)
{
	std::optional<double> total;

	if (text.starts_with("pt"))
		text.remove_prefix(2);
	while (!text.empty()) {
		const std::string number = take_leading(text, "0123456789.,");
		const std::string name = take_leading(text, "abcdefghijklmnopqrstuvwxyz");
		// Only a number by itself needs no unit: the 30 of 1h30 could be minutes or
		// seconds.
		const bool is_bare_number = name.empty() && !total && text.empty();
		const auto unit = is_bare_number ? bare_unit : find_time_unit(name);

		if (!unit)
			return std::nullopt;

		const auto count = count_of_units(number, *unit);

		if (!count)
			return std::nullopt;
		total = total.value_or(0) + *count * static_cast<double>(unit->count());
	}
	return total;
}

std::optional<milliseconds> to_duration(std::string_view given, milliseconds unit)
{
	constexpr double longest_ms = 1000.0 * UINT32_MAX;
	const std::string text = lowercase(plain_text(given));
	const bool has_colon = text.find(':') != text.npos;
	const auto time = has_colon ? colon_time_in_ms(text) : unit_time_in_ms(text, unit);

	if (!time || *time > longest_ms)
		return std::nullopt;

	const bool is_whole_ms = std::abs(*time - std::round(*time)) <= 1e-3;

	if (!is_whole_ms)
		return std::nullopt;
	return milliseconds(std::llround(*time));
}

std::optional<std::int64_t> to_integer(std::string_view given)
{
	std::string text = plain_text(given);

	if (text.starts_with('+') && !text.starts_with("+-"))
		text.erase(0, 1);
	return to_number<std::int64_t>(text);
}

} // namespace

std::string plain_text(std::string_view text)
{
	return std::string(trim(encode_utf8(fold(visible_text(text), {}))));
}

milliseconds parse_duration(std::string_view text, milliseconds unit)
{
	const auto time = to_duration(text, unit);

	if (time)
		return *time;

	const double bare_number = to_number<double>(trim(text)).value_or(0);
	std::string expected = "a time such as 500, 500ms, 5s or 1m30s";

	if (bare_number > 0 && bare_number != std::floor(bare_number))
		expected += fmt::format("; for seconds, write \"{}s\"", bare_number);
	throw bad_value(visible_text(text), expected);
}

std::optional<milliseconds> to_length_of_time(std::string_view text)
{
	const std::string word = lowercase(plain_text(text));

	// What may stand between the days and the rest.
	for (const std::string_view mark : { "dt", " days,", " day,", "t" }) {
		const std::size_t start = word.starts_with('p') ? 1 : 0;
		const std::size_t end = word.find(mark);

		if (end == word.npos)
			continue;

		const auto days = to_number<std::uint16_t>(word.substr(start, end - start));
		const auto rest = to_duration(word.substr(end + mark.size()), 1s);

		if (days && rest)
			return *days * 24h + *rest;
	}
	// In ISO 8601, P1M is a month.
	if (word.starts_with('p') && word.ends_with('d'))
		return to_duration(word.substr(1), 1s);
	return to_duration(word, 1s);
}

std::uint32_t parse_seconds(std::string_view text)
{
	const auto time = to_duration(text, 1s);

	if (!time)
		throw bad_value(visible_text(text), "a time such as 90, 1:30 or 1m30s");
	if (*time % 1s != 0s)
		throw bad_value(visible_text(text), "a whole number of seconds");
	return static_cast<std::uint32_t>(*time / 1s);
}

std::int64_t parse_integer(std::string_view text, const std::string &expected)
{
	const auto value = to_integer(text);

	if (!value)
		throw bad_value(visible_text(text), expected);
	return *value;
}

std::uint8_t parse_byte(std::string_view text, const char *what, unsigned most)
{
	const auto value = to_integer(text);

	if (!value || *value < 0 || *value > most)
		throw bad_value(visible_text(text), fmt::format("{} from 0 to {}", what, most));
	return static_cast<std::uint8_t>(*value);
}

bytes parse_segments(std::string_view text)
{
	auto segments = from_hex(plain_text(text));

	if (!segments)
		throw bad_value(visible_text(text), "bytes in hex, such as 06 5b 4f 66");
	return std::move(*segments);
}

bool parse_switch(std::string_view text, const char *expected)
{
	const auto is_on = to_boolean(plain_text(text));

	if (!is_on)
		throw bad_value(visible_text(text), expected);
	return *is_on;
}

} // namespace tm163x
