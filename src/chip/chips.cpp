// SPDX-License-Identifier: MIT

#include "tm163x/chip/chips.hpp"

namespace tm163x {
namespace {

// The datasheets print these low bit first: their 1110_1111 is 0xf7.
constexpr std::array<std::uint8_t, 16> key_codes{
	0xf7, 0xf6, 0xf5, 0xf4, 0xf3, 0xf2, 0xf1, 0xf0, // K1
	0xef, 0xee, 0xed, 0xec, 0xeb, 0xea, 0xe9, 0xe8, // K2
};

constexpr std::array<std::uint8_t, 24> tm1638_key_bits{
	2, 6, 10, 14, 18, 22, 26, 30, // K1
	1, 5, 9,  13, 17, 21, 25, 29, // K2
	0, 4, 8,  12, 16, 20, 24, 28, // K3
};

constexpr std::array<std::uint8_t, 8> tm1639_key_bits{
	3, 7, 11, 15, // K0
	2, 6, 10, 14, // K1
};

constexpr key_matrix coded_keys(std::uint8_t command, unsigned count)
{
	return { .command = command,
		 .size = 1,
		 .encoding = key_encoding::code,
		 .places = std::span(key_codes).first(count),
		 .spare_bits = 0,
		 .first_row = 1,
		 .columns = 8,
		 .column_name = "SG",
		 .clock_period = 4100ns, // "under 250 kHz"
		 .turnaround = 1us,
		 .scan_cycle = 4ms };
}

constexpr key_matrix bitmap_keys(std::span<const std::uint8_t> bits, unsigned first_row,
				 unsigned columns)
{
	unsigned used = 0;

	for (const unsigned bit : bits)
		used |= 1U << bit % 8;
	return { .command = 0x42,
		 .size = columns / 2,
		 .encoding = key_encoding::bitmap,
		 .places = bits,
		 .spare_bits = static_cast<std::uint8_t>(~used),
		 .first_row = first_row,
		 .columns = columns,
		 .column_name = "KS",
		 .clock_period = 1us,
		 .turnaround = 2us,
		 .scan_cycle = 5ms };
}

using enum protocol;

// clang-format off
constexpr std::array<chip_info, 5> chips{ {
	// name     wires       grids segs bytes bits period keys                     default board
	{ "tm1635", two_wire,   4,    7,   1,    8,   2us, coded_keys(0x46, 7),       "plain4" },
	{ "tm1636", two_wire,   4,    8,   1,    8,   1us, coded_keys(0x42, 16),      "clock4" },
	{ "tm1637", two_wire,   6,    8,   1,    8,   2us, coded_keys(0x42, 16),      "clock4" },
	{ "tm1638", three_wire, 8,    10,  2,    8,   1us, bitmap_keys(tm1638_key_bits, 1, 8), "led-key" },
	{ "tm1639", three_wire, 8,    8,   2,    4,   1us, bitmap_keys(tm1639_key_bits, 0, 4), "straight8" },
} };
// clang-format on

} // namespace

std::span<const chip_info> all_chips()
{
	return chips;
}

const chip_info *find_chip(std::string_view name)
{
	for (const auto &chip : chips)
		if (chip.name == name)
			return &chip;
	return nullptr;
}

void light(const chip_info &chip, led which, ram_image &ram)
{
	ram.at(which.grid * chip.bytes_per_grid + which.bit / chip.bits_per_byte) |=
		static_cast<std::uint8_t>(1U << which.bit % chip.bits_per_byte);
}

} // namespace tm163x
