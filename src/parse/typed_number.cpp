// SPDX-License-Identifier: MIT

#include "tm163x/parse/typed_number.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/parse/units.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view digits = "0123456789";

bool is_one_of(std::string_view text, std::size_t at, std::string_view set)
{
	return at < text.size() && set.find(text[at]) != npos;
}

bool is_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/// Where the name in front of a number ends: "temp1=", "Core 0: " or "load ". 0 if there is none.
std::size_t label_length(std::string_view text)
{
	if (text.empty() || !is_letter(text.front()))
		return 0;

	const auto first_digit = text.find_first_of(digits);
	const auto mark = text.find_first_of("=:");

	if (mark < first_digit)
		return mark + 1;
	// A name may end in a number of its own, but the colon of "up 12:30" ends no name.
	if (mark != npos && text.find_first_not_of(digits, first_digit) == mark &&
	    (text[mark] == '=' || is_one_of(text, mark + 1, " ")))
		return mark + 1;

	// The sign of "t - 5" must not pass for part of a name.
	const auto blank = text.rfind(' ', first_digit);

	return blank != npos && is_letter(trim(text.substr(0, blank)).back()) ? blank + 1 : 0;
}

/// The length of the digits and separators that @p text starts with.
std::size_t mantissa_length(std::string_view text)
{
	std::size_t end = 0;

	while (is_one_of(text, end, digits) ||
	       (is_one_of(text, end, end ? ".,' " : ".,") && is_one_of(text, end + 1, digits)))
		end++;
	return end + (end && is_one_of(text, end, ".,"));
}

std::size_t exponent_length(std::string_view text)
{
	const std::size_t first = 1 + is_one_of(text, 1, "+-");

	if (!is_one_of(text, 0, "eE") || !is_one_of(text, first, digits))
		return 0;
	return std::min(text.find_first_not_of(digits, first), text.size());
}

/// The digits of a whole number, which may stand in threes, or as in India in twos before a three.
std::optional<std::string> ungrouped(std::string_view text)
{
	const auto first_mark = text.find_first_not_of(digits);

	if (first_mark == npos)
		return std::string(text);

	const auto groups = split(text, text.substr(first_mark, 1));
	const std::string all = join(groups, "");

	if (first_mark == 0 || first_mark > 3 || text.front() == '0' || groups.size() < 2 ||
	    groups.back().size() != 3 || all.find_first_not_of(digits) != npos)
		return std::nullopt;
	for (std::size_t i = 1; i + 1 < groups.size(); i++)
		if (groups[i].size() != 3 && (groups[i].size() != 2 || text[first_mark] != ','))
			return std::nullopt;
	return all;
}

/// @p text in C's notation. The last point or comma is the decimal one, unless it recurs.
std::optional<std::string> plain_mantissa(std::string_view text)
{
	const auto point = text.find_last_of(".,");

	if (point == npos || text.find(text[point]) != point)
		return ungrouped(text);

	const auto whole = ungrouped(text.substr(0, point));

	return whole ? std::optional(*whole + '.' + std::string(text.substr(point + 1)))
		     : std::nullopt;
}

bool could_be_thousands(std::string_view mantissa)
{
	return mantissa.size() > 4 && mantissa.find_first_not_of(digits) == mantissa.size() - 4 &&
	       mantissa.find(',') != npos && ungrouped(mantissa);
}

typed_number read_number(std::string_view given, const char *expected)
{
	const std::string plain = plain_text(given);
	const std::string_view label = std::string_view(plain).substr(0, label_length(plain));
	std::string_view text = trim(std::string_view(plain).substr(label.size()));

	text = trim(text.substr(currency_length(text)));

	const double sign = text.starts_with('-') ? -1 : 1;

	text.remove_prefix(is_one_of(text, 0, "+-"));

	const std::string lower = lowercase(text);
	const std::string_view mantissa = text.substr(0, mantissa_length(text));
	const std::size_t length = mantissa.size() + exponent_length(text.substr(mantissa.size()));
	std::string_view unit = trim(text.substr(length));
	std::optional<double> value;

	if (lower.starts_with("0x")) {
		value = to_number<std::uint32_t>(lower.substr(2), 16);
		unit = "";
	} else if (lower == "inf" || lower == "infinity" || lower == "nan") {
		value = to_number<double>(lower);
		unit = "";
	} else if (const auto notation = plain_mantissa(mantissa); notation && !mantissa.empty()) {
		value = to_number<double>(*notation +
					  lower.substr(mantissa.size(), length - mantissa.size()));
	}

	if (value && is_multiplier(unit))
		throw bad_value(fmt::format(
			"{} would change its value without the {}; give the plain number",
			in_quotes(plain), in_quotes(unit)));
	if (!value || !is_unit(unit) || !is_harmless_label(label))
		throw bad_value(plain, expected);

	typed_number result{ sign * *value, std::string(unit) };

	if (could_be_thousands(mantissa))
		result.warning = fmt::format("{} is read as {}, with a decimal comma; for "
					     "thousands, leave the comma out",
					     in_quotes(plain), result.value);
	return result;
}

} // namespace

typed_number parse_number(std::string_view text)
{
	return read_number(text, "a number such as -5, 21.5 or 21,5");
}

typed_number parse_level(std::string_view text, double scale)
{
	constexpr const char *expected = "a level from 0 to 1, or from 0% to 100%";
	typed_number level = read_number(text, expected);
	const bool percent = is_percent(level.unit) || level.unit.starts_with('%');

	level.value = level.value * scale / (percent ? 100 : 1);
	if (!percent && level.value > 1 && level.value <= 100)
		throw bad_value(plain_text(text),
				fmt::format("{}; did you mean {}%?", expected, level.value));
	if (!(level.value >= 0 && level.value <= 1))
		throw bad_value(plain_text(text), expected);
	return level;
}

} // namespace tm163x
