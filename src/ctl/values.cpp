// SPDX-License-Identifier: MIT

#include "tm163x/ctl/values.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/client/failure.hpp"

namespace tm163x::ctl {
namespace {

template <typename Value>
Value or_refuse(std::optional<Value> value, std::string_view word, const std::string &expected)
{
	if (!value)
		throw failure(cause::bad_input,
			      fmt::format("{} is not {}", in_quotes(word), expected));
	return std::move(*value);
}

std::optional<double> decimal(std::string_view word)
{
	constexpr std::string_view minus_sign = "−";
	std::string text = lowercase(trim(word));

	if (text.starts_with(minus_sign))
		text.replace(0, minus_sign.size(), "-");
	if (text.starts_with('+') && !text.starts_with("+-"))
		text.erase(0, 1);
	if (text.starts_with("0x"))
		return to_number<std::uint32_t>(text.substr(2), 16);
	std::replace(text.begin(), text.end(), ',', '.');
	return to_number<double>(text);
}

std::optional<std::uint32_t> seconds(std::string_view word)
{
	const bool colons = word.find(':') != word.npos;
	std::uint64_t total = 0;

	if (word.empty() || word.ends_with(':') || std::count(word.begin(), word.end(), ':') > 2)
		return std::nullopt;
	for (bool first = true; !word.empty(); first = false) {
		const auto end = std::min(word.find_first_of(colons ? ":" : "hms"), word.size());
		const auto count = to_number<std::uint32_t>(word.substr(0, end));
		const char unit = end < word.size() ? word[end] : '\0';

		// The 30 of 1h30 could be minutes or seconds.
		if (!count || (!first && (colons ? *count > 59 : !unit)))
			return std::nullopt;
		total = (colons ? total * 60 : total) +
			std::uint64_t{ *count } * (unit == 'h'   ? 3600
						   : unit == 'm' ? 60
								 : 1);
		if (total > UINT32_MAX)
			return std::nullopt;
		word.remove_prefix(std::min(end + 1, word.size()));
	}
	return static_cast<std::uint32_t>(total);
}

} // namespace

double parse_number(std::string_view word)
{
	return or_refuse(decimal(word), word, "a number such as -5, 21.5 or 21,5");
}

double parse_level(std::string_view word)
{
	const std::string_view text = trim(word);
	const bool percent = text.ends_with('%');

	return or_refuse(decimal(text.substr(0, text.size() - percent)), word,
			 "a level such as 0.5 or 50%") /
	       (percent ? 100 : 1);
}

std::uint32_t parse_seconds(std::string_view word)
{
	return or_refuse(seconds(lowercase(trim(word))), word, "a time such as 90, 1:30 or 1m30s");
}

bytes parse_segments(std::string_view word)
{
	return or_refuse(from_hex(word), word, "bytes in hex, such as 06 5b 4f 66");
}

std::uint8_t parse_byte(std::string_view word, const char *what, unsigned most)
{
	const auto value = to_number<std::uint8_t>(trim(word));

	return or_refuse(value && *value <= most ? value : std::nullopt, word,
			 fmt::format("{} from 0 to {}", what, most));
}

bool parse_switch(std::string_view word)
{
	const std::string text = lowercase(trim(word));
	const bool on = text == "on" || text == "true" || text == "1";
	const bool off = text == "off" || text == "false" || text == "0";

	return or_refuse(on || off ? std::optional(on) : std::nullopt, word, "on or off");
}

} // namespace tm163x::ctl
