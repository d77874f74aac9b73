// SPDX-License-Identifier: MIT

#include "tm163x/model/chip/key_codes.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

std::optional<key_set> decode_keys(const key_matrix &matrix,
				   std::span<const std::uint8_t> data) noexcept
{
	constexpr std::uint64_t no_key_code = 0xff;
	const bool coded = matrix.encoding == key_encoding::code;
	std::uint64_t word = 0;
	key_set keys = 0;

	for (std::size_t i = 0; i < data.size(); i++) {
		if (data[i] & matrix.zero_bits)
			return std::nullopt;
		word |= std::uint64_t{ data[i] } << (8 * i);
	}

	for (std::size_t key = 0; key < matrix.places.size(); key++) {
		const unsigned place = matrix.places[key];

		if (coded && word == place)
			return 1U << key;
		if (!coded && ((word >> place) & 1))
			keys |= 1U << key;
	}
	if (coded && word != no_key_code)
		return std::nullopt;
	return keys;
}

key_set wired_keys_of(const board_info &board)
{
	if (board.keys.empty())
		return all_keys;

	key_set keys = 0;

	for (const unsigned place : board.keys)
		keys |= 1U << place;
	return keys;
}

std::uint64_t unwired_bits_of(const key_matrix &matrix, key_set wired_keys)
{
	if (matrix.encoding != key_encoding::bitmap)
		return 0;

	std::uint64_t bits = 0;

	for (std::size_t key = 0; key < matrix.places.size(); key++) {
		const bool is_wired = (wired_keys >> key) & 1;

		if (!is_wired)
			bits |= std::uint64_t{ 1 } << matrix.places[key];
	}
	return bits;
}

std::optional<unsigned> find_key(std::string_view word, const std::vector<key_info> &keys)
{
	for (unsigned number = 0; number < keys.size(); number++)
		if (split(lowercase(keys[number].name)) == split(lowercase(word)))
			return number;
	if (const auto number = to_number<unsigned>(word); number && *number < keys.size())
		return number;
	return std::nullopt;
}

std::vector<key_info> list_keys(const chip_info &chip, const board_info &board)
{
	const key_matrix &matrix = chip.keys;
	std::vector<key_info> keys;

	for (const unsigned place : board.keys)
		keys.push_back({ place, fmt::format("S{}", keys.size() + 1) });
	if (!keys.empty())
		return keys;

	for (unsigned place = 0; place < matrix.places.size(); place++) {
		const unsigned row = matrix.first_row + place / matrix.columns;
		const unsigned column = matrix.first_column + place % matrix.columns;

		keys.push_back({ place, fmt::format("K{}/{}{}", row, matrix.column_name, column) });
	}
	return keys;
}

} // namespace tm163x
