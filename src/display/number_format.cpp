// SPDX-License-Identifier: MIT

#include "tm163x/display/number_format.hpp"

#include <cmath>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/display/font.hpp"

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

std::optional<std::string> fit_number(double value, const number_format &format,
				      const std::string &suffix, const region &area)
{
	for (unsigned decimals = format.decimals.value_or(area.width) + 1; decimals-- > 0;) {
		const std::string digits = magnitude_text(std::abs(value), decimals, format);
		const bool negative = value < 0 && digits.find_first_not_of("0.") != digits.npos;
		std::string text = fmt::format("{}{}{}", negative ? "-" : "", digits, suffix);

		if (!fits(text, area))
			continue;
		for (std::string padded = text;
		     format.zero_pad && fits(padded.insert(negative, 1, '0'), area);)
			text = padded;
		return text;
	}
	return std::nullopt;
}

} // namespace

std::string shortest_suffix(const std::string &suffix, const region &area)
{
	std::u32string folded = fold(suffix, area.font());

	if (folded.size() < 2 || folded[folded.size() - 2] != U'°' ||
	    (folded.back() | 0x20) < U'a' || (folded.back() | 0x20) > U'z')
		return suffix;
	folded.pop_back();
	return encode_utf8(folded);
}

std::string format_number(double value, const number_format &format, const region &area)
{
	constexpr double fits_no_panel = 1e12;

	if (std::abs(value) < fits_no_panel)
		for (const auto &suffix : { format.suffix, shortest_suffix(format.suffix, area) })
			if (auto text = fit_number(value, format, suffix, area))
				return std::move(*text);
	return std::string(area.width, '-');
}

} // namespace tm163x
