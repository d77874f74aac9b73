// SPDX-License-Identifier: MIT

#include "tm163x/parse/typed_number.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cmath>
#include <langinfo.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/units.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view digits = "0123456789";
/// So many words in front of a number are likely a message, such as "no sensor on bus 1".
constexpr std::size_t fewest_words_of_sentence = 3;

bool has_one_of_at(std::string_view text, std::size_t at, std::string_view set)
{
	return at < text.size() && set.find(text[at]) != npos;
}

/// Where the label in front of a number ends: "temp1=", "Core 0: " or "load ". 0 if there is none.
std::size_t label_length(std::string_view text)
{
	if (text.empty() || !is_ascii_letter(text.front()))
		return 0;

	const auto first_digit = text.find_first_of(digits);
	const auto mark = text.find_first_of("=:");

	if (mark < first_digit)
		return mark + 1;

	// A label may end in a number of its own, but the colon of "up 12:30" ends no label.
	if (mark != npos && text.find_first_not_of(digits, first_digit) == mark) {
		if (text[mark] == '=' || has_one_of_at(text, mark + 1, " "))
			return mark + 1;
	}

	const auto last_blank = text.rfind(' ', first_digit);

	if (last_blank == npos)
		return 0;
	// The sign of "t - 5" must not pass for part of a label.
	if (!is_ascii_letter(trim(text.substr(0, last_blank)).back()))
		return 0;
	return last_blank + 1;
}

/// The words of a label that no : or = marks as one. 0 for any other label.
std::size_t count_bare_words(std::string_view label)
{
	if (label.ends_with(':') || label.ends_with('='))
		return 0;
	return split(label, " ,").size();
}

/// The length of the digits and separators that @p text starts with.
std::size_t mantissa_length(std::string_view text)
{
	std::size_t end = 0;

	for (; end < text.size(); end++) {
		// Only a decimal point or comma may come before the first digit.
		const std::string_view separators = end == 0 ? ".," : ".,' ";
		const bool is_digit = has_one_of_at(text, end, digits);
		const bool is_separator = has_one_of_at(text, end, separators) &&
					  has_one_of_at(text, end + 1, digits);

		if (!is_digit && !is_separator)
			break;
	}
	// It may also come after the last, as in "5.".
	if (end > 0 && has_one_of_at(text, end, ".,"))
		end++;
	return end;
}

/// The length of the exponent, such as "e-3", that @p text starts with. 0 if there is none.
std::size_t exponent_length(std::string_view text)
{
	const std::size_t first_digit = has_one_of_at(text, 1, "+-") ? 2 : 1;

	if (!has_one_of_at(text, 0, "eE") || !has_one_of_at(text, first_digit, digits))
		return 0;
	return std::min(text.find_first_not_of(digits, first_digit), text.size());
}

/// The digits of a whole number, which may stand in threes, or as in India in twos before a three.
std::optional<std::string> ungrouped(std::string_view text)
{
	const auto first_separator = text.find_first_not_of(digits);

	if (first_separator == npos)
		return std::string(text);
	if (first_separator == 0 || first_separator > 3 || text.front() == '0')
		return std::nullopt;

	const std::string_view separator = text.substr(first_separator, 1);
	const auto groups = split(text, separator);
	std::string all_digits = join(groups, "");

	if (groups.size() < 2 || groups.back().size() != 3)
		return std::nullopt;
	// What is left has a separator of another kind.
	if (all_digits.find_first_not_of(digits) != npos)
		return std::nullopt;
	for (std::size_t i = 1; i + 1 < groups.size(); i++) {
		const bool is_indian_pair = groups[i].size() == 2 && separator == ",";

		if (groups[i].size() != 3 && !is_indian_pair)
			return std::nullopt;
	}
	return all_digits;
}

/// @p mantissa in C's notation. With no @p decimal_mark, that is its last point or comma, unless
/// that recurs.
std::optional<std::string> in_c_notation(std::string_view mantissa,
					 std::optional<char> decimal_mark)
{
	const auto point =
		decimal_mark ? mantissa.find(*decimal_mark) : mantissa.find_last_of(".,");

	if (point == npos || mantissa.find(mantissa[point]) != point)
		return ungrouped(mantissa);

	const auto whole_part = ungrouped(mantissa.substr(0, point));

	if (!whole_part)
		return std::nullopt;
	return *whole_part + '.' + std::string(mantissa.substr(point + 1));
}

/// True for "1,000", whose one comma has three digits after it.
bool comma_could_mark_thousands(std::string_view mantissa)
{
	const auto separator = mantissa.find_first_not_of(digits);

	if (separator == npos || mantissa[separator] != ',')
		return false;
	return mantissa.size() - separator == 4 && ungrouped(mantissa).has_value();
}

/// A number with no sign, and what follows it.
struct magnitude {
	std::optional<double> value{};
	std::string_view unit{};
	bool has_doubtful_comma = false;
};

magnitude read_magnitude(std::string_view text, std::optional<char> decimal_mark)
{
	const std::string lower = lowercase(text);

	if (lower.starts_with("0x"))
		return { to_number<std::uint32_t>(lower.substr(2), 16) };
	if (lower == "inf" || lower == "infinity" || lower == "nan")
		return { to_number<double>(lower) };

	const std::string_view mantissa = text.substr(0, mantissa_length(text));
	const std::string_view rest = text.substr(mantissa.size());
	const std::string_view exponent = rest.substr(0, exponent_length(rest));
	const auto notation = in_c_notation(mantissa, decimal_mark);

	if (mantissa.empty() || !notation)
		return {};
	return { .value = to_number<double>(*notation + lowercase(exponent)),
		 .unit = trim(rest.substr(exponent.size())),
		 .has_doubtful_comma = !decimal_mark && comma_could_mark_thousands(mantissa) };
}

bool read_locale_for_decimal_comma()
{
	locale_t locale = newlocale(LC_NUMERIC_MASK, "", nullptr);

	if (!locale)
		return false;

	const bool has_comma = *nl_langinfo_l(RADIXCHAR, locale) == ',';

	freelocale(locale);
	return has_comma;
}

bool locale_has_decimal_comma()
{
	static const bool has_comma = read_locale_for_decimal_comma();

	return has_comma;
}

std::string doubt_about_comma(const std::string &text, double with_decimal_comma)
{
	return fmt::format(R"({0} could be {1:.0f} or {2}; write one of those, or on a page, set )"
			   R"(decimal_mark = "." for {1:.0f}, or decimal_mark = "," for {2})",
			   in_quotes(text), with_decimal_comma * 1000, with_decimal_comma);
}

/// "Temp 21.5" is a reading, but "HTTP 503" is not.
std::string doubt_about_label(const std::string &text, std::string_view label)
{
	constexpr std::string_view special = R"(\^$.|?*+()[]{})";
	std::string pattern;

	for (const char letter : trim(label)) {
		if (special.find(letter) != npos)
			pattern += '\\';
		pattern += letter;
	}
	return fmt::format("{} could be a message and not a reading; if {} names the number, put : "
			   "or = after it, or on a page, set match = '{}(.*)'",
			   in_quotes(text), in_quotes(trim(label)), printable(pattern));
}

/// A space may group the digits of one number, but a tab parts two columns.
void refuse_columns(std::string_view text)
{
	const auto has_digit = [](const std::string &part) {
		return part.find_first_of(digits) != npos;
	};
	const std::string_view after_label = text.substr(text.find_last_of(":=") + 1);

	if (std::ranges::count_if(split(after_label, "\t"), has_digit) > 1)
		throw bad_value(in_quotes(text) + " has two numbers; give only one");
}

/// @param expected what the message says that @p given is not
typed_number read_number(std::string_view given, const char *expected,
			 std::optional<char> decimal_mark)
{
	refuse_columns(given);

	const std::string plain = plain_text(given);
	std::string_view rest = plain;
	const std::string_view label = rest.substr(0, label_length(rest));

	rest = trim(rest.substr(label.size()));
	rest = trim(rest.substr(currency_length(rest)));

	const bool is_negative = rest.starts_with('-');

	if (is_negative || rest.starts_with('+'))
		rest.remove_prefix(1);

	const magnitude number = read_magnitude(rest, decimal_mark);

	if (number.value && is_multiplier(number.unit))
		throw bad_value(fmt::format(
			"{} would change its value without the {}; give the plain number",
			in_quotes(plain), in_quotes(number.unit)));
	if (!number.value || !is_unit(number.unit) || !is_harmless_label(label))
		throw bad_value(plain, expected);

	const std::size_t bare_words = count_bare_words(label);

	if (bare_words >= fewest_words_of_sentence)
		throw bad_value(plain,
				fmt::format("{}, but a sentence; if the words name the number, "
					    "put : or = after them",
					    expected));

	typed_number result{ is_negative ? -*number.value : *number.value,
			     std::string(number.unit) };

	if (bare_words > 0)
		result.doubt = doubt_about_label(plain, label);
	else if (number.has_doubtful_comma && !locale_has_decimal_comma())
		result.doubt = doubt_about_comma(plain, result.value);
	return result;
}

} // namespace

typed_number parse_number(std::string_view text, std::optional<char> decimal_mark)
{
	if (decimal_mark == '.')
		return read_number(text, "a number such as -5, 21.5 or 1,234.5", decimal_mark);
	if (decimal_mark == ',')
		return read_number(text, "a number such as -5, 21,5 or 1.234,5", decimal_mark);
	return read_number(text, "a number such as -5, 21.5 or 21,5", decimal_mark);
}

typed_number parse_level(std::string_view text, double scale, double offset)
{
	constexpr const char *expected = "a number from 0 to 1, or from 0% to 100%";
	typed_number level = read_number(text, expected, std::nullopt);
	const bool in_percent = is_percent(level.unit) || level.unit.starts_with('%');

	level.value *= scale;
	if (in_percent)
		level.value /= 100;
	level.value += offset;
	if (!in_percent && level.value > 1 && level.value <= 100)
		throw bad_value(plain_text(text),
				fmt::format("{}; did you mean {}%?", expected, level.value));
	if (std::isnan(level.value) || level.value < 0 || level.value > 1)
		throw bad_value(plain_text(text), expected);
	return level;
}

bool means_no_value(std::string_view text)
{
	constexpr std::array words{ "unavailable", "unknown", "offline", "none", "null", "n/a" };

	return contains(words, lowercase(trim(text)));
}

} // namespace tm163x
