// SPDX-License-Identifier: MIT

#include "tm163x/base/strings.hpp"

#include <algorithm>
#include <numeric>

#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// Replaces each letter of the alphabet that starts at @p from_a with its like from @p to_a.
std::string change_case(std::string_view text, char from_a, char to_a)
{
	constexpr int letters = 26;
	std::string result(text);

	for (char &c : result)
		if (c >= from_a && c < from_a + letters)
			c = static_cast<char>(c - from_a + to_a);
	return result;
}

/// The Levenshtein distance: how many characters must be added, removed or replaced.
std::size_t edit_distance(std::string_view from, std::string_view to)
{
	// Entry i is the distance from what has been read of `from` to the first i of `to`.
	std::vector<std::size_t> row(to.size() + 1);

	std::iota(row.begin(), row.end(), 0);
	for (const char c : from) {
		const std::vector<std::size_t> previous = row;

		row[0] = previous[0] + 1;
		for (std::size_t i = 0; i < to.size(); i++) {
			const std::size_t by_replacing = previous[i] + (c == to[i] ? 0 : 1);
			const std::size_t by_adding = row[i] + 1;
			const std::size_t by_removing = previous[i + 1] + 1;

			row[i + 1] = std::min({ by_replacing, by_adding, by_removing });
		}
	}
	return row.back();
}

} // namespace

std::string lowercase(std::string_view text)
{
	return change_case(text, 'A', 'a');
}

std::string uppercase(std::string_view text)
{
	return change_case(text, 'a', 'A');
}

std::string_view trim(std::string_view text)
{
	const auto first = text.find_first_not_of(blanks);
	const auto last = text.find_last_not_of(blanks);

	if (first == text.npos)
		return text.substr(text.size());
	return text.substr(first, last - first + 1);
}

std::vector<std::string> split(std::string_view text, std::string_view separators)
{
	std::vector<std::string> parts;

	while (!text.empty()) {
		const std::string_view part = text.substr(0, text.find_first_of(separators));

		if (!part.empty())
			parts.emplace_back(part);
		text.remove_prefix(std::min(part.size() + 1, text.size()));
	}
	return parts;
}

std::string join(const std::vector<std::string> &parts, std::string_view separator)
{
	std::string result;

	for (std::size_t i = 0; i < parts.size(); i++) {
		if (i > 0)
			result += separator;
		result += parts[i];
	}
	return result;
}

bytes count_to(unsigned count)
{
	bytes all(count);

	std::iota(all.begin(), all.end(), 0);
	return all;
}

std::string join_numbers(std::span<const std::uint8_t> numbers, std::string_view separator)
{
	std::vector<std::string> parts;

	for (const auto number : numbers)
		parts.push_back(std::to_string(number));
	return join(parts, separator);
}

std::string to_hex(std::span<const std::uint8_t> data)
{
	std::string result;

	for (const auto byte : data) {
		if (!result.empty())
			result += ' ';
		result += hex_digits[byte >> 4];
		result += hex_digits[byte & 15];
	}
	return result;
}

std::optional<bytes> from_hex(std::string_view text)
{
	bytes result;

	text = trim(text);
	while (!text.empty()) {
		std::string_view word = text.substr(0, text.find_first_of(" \t,"));

		text.remove_prefix(std::min(word.size() + 1, text.size()));
		text = trim(text);
		if (word.size() > 2 && (word.starts_with("0x") || word.starts_with("0X")))
			word.remove_prefix(2);
		// One digit is a byte, but three could be split in two ways.
		if (word.size() > 1 && word.size() % 2 != 0)
			return std::nullopt;
		for (std::size_t i = 0; i < word.size(); i += 2) {
			const auto byte = to_number<std::uint8_t>(word.substr(i, 2), 16);

			if (!byte)
				return std::nullopt;
			result.push_back(*byte);
		}
	}
	return result;
}

std::string checksum(std::string_view contents)
{
	std::uint64_t hash = 0xcbf29ce484222325;

	for (const char byte : contents) {
		hash ^= static_cast<unsigned char>(byte);
		hash *= 0x100000001b3;
	}
	return fmt::format("{:016x}", hash);
}

std::optional<bool> to_boolean(std::string_view text)
{
	const std::string word = lowercase(trim(text));

	if (word == "true" || word == "on" || word == "yes" || word == "1")
		return true;
	if (word == "false" || word == "off" || word == "no" || word == "0")
		return false;
	return std::nullopt;
}

std::optional<std::string> nearest_name(std::string_view word,
					const std::vector<std::string> &known)
{
	const std::string typed = lowercase(word.substr(0, 64));
	std::vector<std::string> nearest;
	std::size_t least_distance = std::min<std::size_t>(2, typed.size() / 2);

	for (const auto &name : known) {
		// People leave out the unit, as in "every" for "every_ms".
		const bool lacks_only_unit = name == typed + "_ms" || name == typed + "_us";
		const auto distance = lacks_only_unit ? 0 : edit_distance(typed, lowercase(name));

		if (distance < least_distance)
			nearest.clear();
		if (distance <= least_distance) {
			least_distance = distance;
			nearest.push_back(name);
		}
	}
	if (nearest.size() != 1)
		return std::nullopt;
	return nearest.front();
}

std::string suggest(std::string_view word, const std::vector<std::string> &known)
{
	if (const auto nearest = nearest_name(word, known))
		return fmt::format("did you mean \"{}\"?", *nearest);
	if (known.empty())
		return "there are none";
	return "use one of: " + join(known);
}

} // namespace tm163x
