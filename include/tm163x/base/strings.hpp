// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Small helpers for ASCII text: letter case, splitting, hex, numbers and near misses.

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tm163x {

using bytes = std::vector<std::uint8_t>;

inline constexpr const char *hex_digits = "0123456789abcdef";

/// These change ASCII letters only.
std::string lowercase(std::string_view text);
std::string uppercase(std::string_view text);

std::string_view trim(std::string_view text);
/// The parts of @p text between any of @p separators. Empty parts are left out.
std::vector<std::string> split(std::string_view text, std::string_view separators = " \t");
std::string join(const std::vector<std::string> &parts, std::string_view separator = ", ");
/// The numbers from 0 to @p count - 1.
bytes count_to(unsigned count);

std::string join_numbers(std::span<const std::uint8_t> numbers, std::string_view separator);

/// Two digits a byte, with spaces between: "06 5b".
std::string to_hex(std::span<const std::uint8_t> data);
/// Takes "06 5b", "0x06,0x5b" and "065b".
std::optional<bytes> from_hex(std::string_view text);

/// FNV-1a in hex. It tells texts apart, and is no protection against a forger.
std::string checksum(std::string_view contents);

/// All of @p text as a number, or nothing.
template <typename Number, typename... Base>
std::optional<Number> to_number(std::string_view text, Base... base)
{
	Number value{};
	const char *end = text.data() + text.size();
	const auto result = std::from_chars(text.data(), end, value, base...);

	if (result.ec != std::errc() || result.ptr != end)
		return std::nullopt;
	return value;
}

/// true, on, yes or 1, or their opposites, in any letter case.
std::optional<bool> to_boolean(std::string_view text);

/// The name in @p known that @p word is likely a typing mistake for. There is none if no name is
/// close, or if several are equally close.
std::optional<std::string> nearest_name(std::string_view word,
					const std::vector<std::string> &known);

/// The fix for a word that is none of @p known: `did you mean "x"?`, or else the whole list.
std::string suggest(std::string_view word, const std::vector<std::string> &known);

template <typename List, typename Item>
bool contains(const List &list, const Item &item)
{
	return std::find(std::begin(list), std::end(list), item) != std::end(list);
}

/// The value of @p Enum that is called @p name. @p names are in the order of its values.
template <typename Enum, typename Names>
std::optional<Enum> enum_called(const Names &names, std::string_view name)
{
	const auto place = std::find(std::begin(names), std::end(names), name);

	if (place == std::end(names))
		return std::nullopt;
	return static_cast<Enum>(place - std::begin(names));
}

/// The `name` of each row of a table.
template <typename Rows>
std::vector<std::string> names_of(const Rows &rows)
{
	std::vector<std::string> names;

	names.reserve(std::size(rows));
	for (const auto &row : rows)
		names.emplace_back(row.name);
	return names;
}

} // namespace tm163x
