// SPDX-License-Identifier: MIT

#include "tm163x/parse/units.hpp"

#include <algorithm>

#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

bool is_among(std::string_view word, std::string_view list)
{
	const auto words = split(list);

	return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_simple_unit(std::string_view text)
{
	// Other single letters are multipliers or hex digits as often as not.
	constexpr std::string_view letters = "A B C F J L N V W c d h l m s v w ° Ω ' \"";
	constexpr std::string_view take_a_prefix =
		"a ah bar g hz j l m m2 m3 n ohm pa s v va w wh Ω";
	constexpr std::string_view others =
		"%rh 'c 'f °c °f amp amps bpm byte bytes cd celsius day days db dba dbm deg degc "
		"degf degree degrees "
		"fahrenheit fps ft hour hours hr in inhg kmh kn kph kt lb lbs lm lux lx mi min "
		"minute minutes mmhg mph "
		"oz ppb ppm psi rh rpm sec second seconds volt volts watt watts";
	const std::string word = lowercase(text);

	return is_among(text, letters) || is_percent(text) ||
	       currency_length(text) == text.size() || is_among(word, others) ||
	       (text.size() > 1 && is_among(word, take_a_prefix)) ||
	       (std::string_view("gmkhdcun").find(word.front()) != word.npos &&
		is_among(word.substr(1), take_a_prefix));
}

} // namespace

bool is_unit(std::string_view text)
{
	const auto parts = split(text, " /");

	return !text.ends_with('/') && text != "N/A" &&
	       std::all_of(parts.begin(), parts.end(), is_simple_unit);
}

bool is_percent(std::string_view text)
{
	return is_among(lowercase(text), "% percent pct");
}

bool is_multiplier(std::string_view text)
{
	const std::string word = lowercase(text.substr(0, text.find_first_of(" /")));

	if (word.empty() || is_unit(text))
		return false;
	return is_among(word, "thousand million billion") ||
	       (std::string_view("kmgtp").find(word.front()) != word.npos &&
		(word.size() == 1 || is_among(word.substr(1), "i b ib bit bits bps byte bytes")));
}

std::size_t currency_length(std::string_view text)
{
	for (const std::string_view sign : { "$", "€", "£", "¥" })
		if (text.starts_with(sign))
			return sign.size();
	return 0;
}

bool is_harmless_label(std::string_view text)
{
	const auto words = split(lowercase(text), " :=");

	return std::none_of(words.begin(), words.end(), [](const std::string &word) {
		return is_among(word, "minus negative err errno error failed");
	});
}

} // namespace tm163x
