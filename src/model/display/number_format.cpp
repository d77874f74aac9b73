// SPDX-License-Identifier: MIT

#include "model/display/number_format.hpp"

#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/font.hpp"

namespace tm163x {
namespace {

std::string magnitude_text(double magnitude, unsigned decimals, const number_format &format)
{
	if (format.base != 10) {
		std::array<char, 64> text{};
		const auto end = std::to_chars(text.begin(), text.end(), std::llrint(magnitude),
					       static_cast<int>(format.base));

		return uppercase({ text.begin(), end.ptr });
	}

	std::string text = fmt::format("{:.{}f}", magnitude, decimals);

	if (!format.decimals && decimals > 0) {
		text.erase(text.find_last_not_of('0') + 1);
		if (text.back() == '.')
			text.pop_back();
	}
	return text;
}

/// Nothing if it does not fit.
std::optional<std::string> with_decimals(double value, unsigned decimals,
					 const number_format &format, const std::string &suffix,
					 const region &area)
{
	std::string digits = magnitude_text(std::abs(value), decimals, format);
	const bool rounds_to_zero = digits.find_first_not_of("0.") == digits.npos;
	const std::string sign = value < 0 && !rounds_to_zero ? "-" : "";

	if (!fits(fmt::format("{}{}{}", sign, digits, suffix), area))
		return std::nullopt;
	while (format.zero_pad && fits(fmt::format("{}0{}{}", sign, digits, suffix), area))
		digits.insert(0, "0");
	return sign + digits + suffix;
}

/// With as many decimals as fit. Nothing if even the whole number does not.
std::optional<std::string> fit_number(double value, const number_format &format,
				      const std::string &suffix, const region &area)
{
	const unsigned most = format.decimals.value_or(area.width);

	for (unsigned dropped = 0; dropped <= most; dropped++)
		if (auto text = with_decimals(value, most - dropped, format, suffix, area))
			return text;
	return std::nullopt;
}

/// @p value is in thousands or more, as @p unit says. With no dots, that stands in for the point.
std::string with_unit(double value, unsigned decimals, char unit, const region &area)
{
	std::string text = magnitude_text(std::abs(value), decimals, {});
	const std::size_t point = text.find('.');

	if (point != text.npos && !area.has_dots())
		text[point] = unit;
	else
		text += unit;
	return value < 0 ? '-' + text : text;
}

/// With the largest unit that it has a whole one of, or if that takes too many digits, the next.
std::optional<std::string> fit_compact(double value, const std::string &suffix, const region &area)
{
	for (const char unit : { 'k', 'M', 'G' }) {
		value /= 1000;
		if (std::abs(value) >= 1000 && unit != 'G')
			continue;
		for (unsigned dropped = 0; dropped <= area.width; dropped++) {
			const std::string text = with_unit(value, area.width - dropped, unit, area);
			const bool rounds_to_zero = text.find_first_of("123456789") == text.npos;

			if (!rounds_to_zero && fits(text + suffix, area))
				return text + suffix;
		}
	}
	return std::nullopt;
}

/// Whether @p suffix starts with a letter that has the segments of a digit, as S has those of 5.
bool starts_like_digit(const number_format &format, const region &area)
{
	constexpr std::string_view numerals = "0123456789ABCDEF";
	const std::u32string letters = fold(format.suffix, area.font());

	if (letters.empty() || !is_ascii_letter(letters.front()))
		return false;

	const digit_row first = lay_out(encode_utf8(letters.substr(0, 1)), area);

	for (const char numeral : numerals.substr(0, format.base))
		if (lay_out(std::string(1, numeral), area) == first)
			return true;
	return false;
}

/// The best first.
std::array<std::string, 2> suffixes_to_try(const number_format &format, const region &area)
{
	if (starts_like_digit(format, area))
		return { ' ' + format.suffix, "" };
	return { format.suffix, shortest_suffix(format.suffix, area) };
}

} // namespace

std::string shortest_suffix(const std::string &suffix, const region &area)
{
	std::u32string folded = fold(suffix, area.font());

	if (folded.empty() || !is_ascii_letter(folded.back()))
		return suffix;
	folded.pop_back();
	return folded.ends_with(U'°') ? encode_utf8(folded) : suffix;
}

std::string format_number(double value, const number_format &format, const region &area)
{
	constexpr double fits_no_panel = 1e12;
	constexpr double giga = 1e9;
	const auto suffixes = suffixes_to_try(format, area);

	if (std::abs(value) < fits_no_panel)
		for (const auto &suffix : suffixes)
			if (auto text = fit_number(value, format, suffix, area))
				return std::move(*text);
	if (format.is_compact && std::abs(value) < fits_no_panel * giga)
		for (const auto &suffix : suffixes)
			if (auto text = fit_compact(value, suffix, area))
				return std::move(*text);
	return std::string(area.width, '-');
}

} // namespace tm163x
