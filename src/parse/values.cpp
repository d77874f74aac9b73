// SPDX-License-Identifier: MIT

#include "tm163x/parse/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "tm163x/display/font.hpp"

namespace tm163x {
namespace {

template <typename Value>
Value or_refuse(std::optional<Value> value, std::string_view text, const std::string &expected)
{
	if (!value)
		throw bad_value(visible_text(text), expected);
	return std::move(*value);
}

/// Takes the characters of @p set off the front of @p text, and the blanks after them.
std::string take(std::string_view &text, std::string_view set)
{
	const std::string_view part = text.substr(0, text.find_first_not_of(set));

	text = trim(text.substr(part.size()));
	return std::string(part);
}

std::optional<double> unit_in_ms(const std::string &name)
{
	constexpr std::array<std::pair<std::string_view, milliseconds>, 5> units{ {
		{ " ms msec msecs millisecond milliseconds ", 1ms },
		{ " s sec secs second seconds ", 1s },
		{ " m min mins minute minutes ", 1min },
		{ " h hr hrs hour hours ", 1h },
		{ " d day days ", 24h },
	} };

	for (const auto &[names, length] : units)
		if (names.find(' ' + name + ' ') != names.npos)
			return static_cast<double>(length.count());
	return std::nullopt;
}

std::optional<double> colon_time_in_ms(std::string_view text)
{
	const auto fields = split(text, ":");
	double seconds = 0;

	if (fields.size() > 3 ||
	    std::ssize(fields) != std::count(text.begin(), text.end(), ':') + 1)
		return std::nullopt;
	for (const auto &field : fields) {
		const auto count = to_number<std::uint32_t>(field);

		if (!count || (&field != &fields.front() && *count > 59))
			return std::nullopt;
		seconds = seconds * 60 + *count;
	}
	return seconds * 1000;
}

std::optional<double> unit_time_in_ms(std::string_view text, milliseconds bare_unit)
{
	std::optional<double> total;

	text.remove_prefix(text.starts_with("pt") ? 2 : 0);
	while (!text.empty()) {
		std::string number = take(text, "0123456789.,");
		const std::string name = take(text, "abcdefghijklmnopqrstuvwxyz");

		// 1,000 ms could be a second, or a thousandth of one, and so could 1.000 ms.
		const auto mark = number.find_first_of(".,");
		const bool doubtful = mark != number.npos && mark + 4 == number.size();
		const bool has_comma = mark != number.npos && number[mark] == ',';

		if (has_comma)
			number[mark] = '.';

		const auto count = to_number<double>(number);
		// The 30 of 1h30 could be minutes or seconds.
		const auto unit = name.empty() && !total && text.empty()
					  ? static_cast<double>(bare_unit.count())
					  : unit_in_ms(name);

		if (!count || !unit || (doubtful && (has_comma || *unit == 1)))
			return std::nullopt;
		total = total.value_or(0) + *count * *unit;
	}
	return total;
}

std::optional<milliseconds> duration(std::string_view given, milliseconds unit)
{
	constexpr double longest_ms = 1000.0 * UINT32_MAX;
	const std::string text = lowercase(plain_text(given));
	const auto time =
		text.find(':') != text.npos ? colon_time_in_ms(text) : unit_time_in_ms(text, unit);

	if (!time || *time > longest_ms || std::abs(*time - std::round(*time)) > 1e-3)
		return std::nullopt;
	return milliseconds(std::llround(*time));
}

std::optional<std::int64_t> integer(std::string_view given)
{
	const std::string text = plain_text(given);
	const bool has_plus = text.starts_with('+') && !text.starts_with("+-");

	return to_number<std::int64_t>(std::string_view(text).substr(has_plus));
}

} // namespace

std::string plain_text(std::string_view text)
{
	return std::string(trim(encode_utf8(fold(visible_text(text), {}))));
}

milliseconds parse_duration(std::string_view text, milliseconds unit)
{
	return or_refuse(duration(text, unit), text, "a time such as 500, 500ms, 5s or 1m30s");
}

std::uint32_t parse_seconds(std::string_view text)
{
	const auto time = duration(text, 1s);

	return static_cast<std::uint32_t>(or_refuse(time && *time % 1s == 0s ? time : std::nullopt,
						    text, "a time such as 90, 1:30 or 1m30s") /
					  1s);
}

std::int64_t parse_integer(std::string_view text)
{
	return or_refuse(integer(text), text, "a whole number");
}

std::uint8_t parse_byte(std::string_view text, const char *what, unsigned most)
{
	const auto value = integer(text);

	return static_cast<std::uint8_t>(
		or_refuse(value && *value >= 0 && *value <= most ? value : std::nullopt, text,
			  fmt::format("{} from 0 to {}", what, most)));
}

bytes parse_segments(std::string_view text)
{
	return or_refuse(from_hex(plain_text(text)), text, "bytes in hex, such as 06 5b 4f 66");
}

bool parse_switch(std::string_view text, const char *expected)
{
	return or_refuse(to_boolean(plain_text(text)), text, expected);
}

} // namespace tm163x
