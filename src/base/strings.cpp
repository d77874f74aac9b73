// SPDX-License-Identifier: MIT

#include "tm163x/base/strings.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace tm163x {
namespace {

constexpr std::string_view blanks = " \t\r\n";

std::string shift_letters(std::string_view text, char from, char to)
{
	std::string result(text);

	for (char &c : result)
		if (c >= from && c < from + 26)
			c = static_cast<char>(c - from + to);
	return result;
}

std::size_t edit_distance(std::string_view a, std::string_view b)
{
	std::vector<std::size_t> row(b.size() + 1);

	std::iota(row.begin(), row.end(), 0);
	for (const char c : a) {
		std::size_t diagonal = row[0]++;

		for (std::size_t i = 0; i < b.size(); i++) {
			const std::size_t replace = diagonal + (c == b[i] ? 0 : 1);

			diagonal = row[i + 1];
			row[i + 1] = std::min({ replace, row[i] + 1, diagonal + 1 });
		}
	}
	return row.back();
}

} // namespace

std::string lowercase(std::string_view text)
{
	return shift_letters(text, 'A', 'a');
}

std::string uppercase(std::string_view text)
{
	return shift_letters(text, 'a', 'A');
}

std::string_view trim(std::string_view text)
{
	text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
	return text.substr(0, text.find_last_not_of(blanks) + 1);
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

	for (const auto &part : parts) {
		if (&part != &parts.front())
			result += separator;
		result += part;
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

	while (!(text = trim(text)).empty()) {
		auto word = text.substr(0, text.find_first_of(" \t,"));

		text.remove_prefix(std::min(word.size() + 1, text.size()));
		if (word.size() > 2 && (word.starts_with("0x") || word.starts_with("0X")))
			word.remove_prefix(2);
		if (word.size() > 1 && word.size() % 2)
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
		const auto distance = edit_distance(typed, lowercase(name));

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
	return known.empty() ? "there are none" : "use one of: " + join(known);
}

} // namespace tm163x
