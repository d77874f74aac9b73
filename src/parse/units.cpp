// SPDX-License-Identifier: MIT

#include "tm163x/parse/units.hpp"

#include <algorithm>

#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

constexpr std::string_view metric_prefixes = "gmkhdcun";
constexpr std::string_view metric_units = "a ah bar g hz j l m m2 m3 n ohm pa s v va w wh Ω";

/// @p list is words with spaces between them.
bool is_in_word_list(std::string_view word, std::string_view list)
{
	const auto words = split(list);

	return contains(words, word);
}

bool starts_with_one_of(std::string_view word, std::string_view letters)
{
	return !word.empty() && letters.find(word.front()) != letters.npos;
}

/// One unit, such as the km or the h of km/h.
bool is_simple_unit(std::string_view text)
{
	// Other single letters are multipliers or hex digits as often as not.
	constexpr std::string_view one_letter_units = "A B C F J L N V W c d h l m s v w ° Ω ' \"";
	constexpr std::string_view other_units =
		"%rh 'c 'f °c °f amp amps bpm byte bytes cd celsius day days db dba dbm deg degc "
		"degf degree degrees fahrenheit fps ft hour hours hr in inhg kmh kn kph kt lb lbs "
		"lm lux lx mi min minute minutes mmhg mph oz ppb ppm psi rh rpm sec second seconds "
		"volt volts watt watts";
	const std::string word = lowercase(text);
	const bool is_currency = currency_length(text) == text.size();

	if (is_currency || is_percent(text))
		return true;
	if (is_in_word_list(text, one_letter_units) || is_in_word_list(word, other_units))
		return true;
	if (word.size() > 1 && is_in_word_list(word, metric_units))
		return true;
	return starts_with_one_of(word, metric_prefixes) &&
	       is_in_word_list(word.substr(1), metric_units);
}

/// Such as "w" for both kW and W. It is empty for a unit that takes no metric prefix.
std::string base_unit(std::string_view unit)
{
	std::string word = lowercase(unit);

	if (is_in_word_list(word, metric_units))
		return word;
	if (starts_with_one_of(word, metric_prefixes) &&
	    is_in_word_list(word.substr(1), metric_units))
		return word.substr(1);
	if (is_in_word_list(word, "°c °f"))
		return "°";
	return "";
}

} // namespace

bool is_unit(std::string_view text)
{
	const auto parts = split(text, " /");

	// N/A would pass for newtons per ampere.
	if (text.ends_with('/') || text == "N/A")
		return false;
	return std::all_of(parts.begin(), parts.end(), is_simple_unit);
}

bool is_percent(std::string_view text)
{
	return is_in_word_list(lowercase(text), "% percent pct");
}

bool is_multiplier(std::string_view text)
{
	const std::string word = lowercase(text.substr(0, text.find_first_of(" /")));

	if (word.empty() || is_unit(text))
		return false;
	if (is_in_word_list(word, "thousand million billion"))
		return true;
	if (!starts_with_one_of(word, "kmgtp"))
		return false;
	return word.size() == 1 ||
	       is_in_word_list(word.substr(1), "i b ib bit bits bps byte bytes");
}

bool is_other_scale(std::string_view unit, std::string_view other_unit)
{
	const std::string base = base_unit(unit);

	// The letter case does not count, since a suffix is often spelt to suit seven segments.
	return !base.empty() && base == base_unit(other_unit) &&
	       lowercase(unit) != lowercase(other_unit);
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
		return is_in_word_list(word, "minus negative err errno error failed");
	});
}

} // namespace tm163x
