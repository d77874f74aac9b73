// SPDX-License-Identifier: MIT

#include "tm163x/driver/sim/model.hpp"

#include <array>
#include <bit>
#include <stdexcept>

namespace tm163x::sim {
namespace {

/// Active low: S0-S2 give the column, then come K1 and K2. The lowest key wins.
std::uint64_t one_key(std::uint32_t keys)
{
	if (keys == 0)
		return 0xff;

	const auto key = static_cast<unsigned>(std::countr_zero(keys));
	const unsigned column = key % 8;
	const unsigned row_bit = 0x08U << (key / 8);

	return ~(column | row_bit) & 0xff;
}

/// A nibble for each column, with the rows counted down from bit @p Top.
template <unsigned Columns, unsigned Top>
std::uint64_t nibbles(std::uint32_t keys)
{
	std::uint32_t word = 0;

	for (unsigned key = 0; (keys >> key) != 0; key++) {
		const unsigned row = key / Columns;
		const unsigned column = key % Columns;

		if ((keys >> key) & 1)
			word |= 1U << (column * 4 + Top - row);
	}
	return word;
}

/// A byte for two columns: K1 and K2 of the odd one in bits 0 and 1, of the even one in 3 and 4.
std::uint64_t column_pairs(std::uint32_t keys)
{
	std::uint64_t word = 0;

	for (unsigned key = 0; key < 20; key++) {
		const unsigned row = key / 10;
		const unsigned column = key % 10;
		const unsigned bit = column / 2 * 8 + column % 2 * 3 + row;

		if ((keys >> key) & 1)
			word |= std::uint64_t{ 1 } << bit;
	}
	return word;
}

/// The same with only K2, and no KS1.
std::uint64_t k2_from_ks2(std::uint32_t keys)
{
	return column_pairs(keys << 11);
}

constexpr std::array<model, 7> models{ {
	{ "tm1628", 14, 1us, 1us, 2us, 40, column_pairs, 500ns, 0b1111 },
	{ "tm1630", 10, 1us, 1us, 2us, 32, k2_from_ks2, 500ns, 0b1001 },
	{ "tm1635", 4, 2us, 4us, 1us, 8, one_key },
	{ "tm1636", 4, 1us, 4us, 1us, 8, one_key },
	{ "tm1637", 6, 2us, 4us, 1us, 8, one_key },
	{ "tm1638", 16, 1us, 1us, 2us, 32, nibbles<8, 2> },
	{ "tm1639", 16, 1us, 1us, 2us, 16, nibbles<4, 3> },
} };

} // namespace

const model &find_model(std::string_view name)
{
	for (const auto &row : models)
		if (row.name == name)
			return row;
	throw std::invalid_argument("the simulator has no model of this chip");
}

} // namespace tm163x::sim
