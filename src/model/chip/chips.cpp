// SPDX-License-Identifier: MIT

#include "tm163x/model/chip/chips.hpp"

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

constexpr std::array<std::uint8_t, 20> tm1628_key_bits{
	0, 3, 8, 11, 16, 19, 24, 27, 32, 35, // K1
	1, 4, 9, 12, 17, 20, 25, 28, 33, 36, // K2
};

// K2 of a TM1628, from KS2 to KS8.
constexpr auto tm1630_key_bits = std::span(tm1628_key_bits).subspan(11, 7);

// Grids 5, 6 and 7 take the pins of SEG14, SEG13 and SEG12.
constexpr std::array<display_mode, 4> tm1628_modes{ {
	{ 4, 0x3bff, 0x00 },
	{ 5, 0x1bff, 0x01 },
	{ 6, 0x0bff, 0x02 },
	{ 7, 0x03ff, 0x03 },
} };

// For five grids the datasheet has 0x03, and two public drivers 0x01.
constexpr std::array<display_mode, 2> tm1630_modes{ {
	{ 4, 0x20fe, 0x00 },
	{ 5, 0x00fe, 0x03 },
} };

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
		used |= 1U << (bit % 8);
	return { .command = 0x42,
		 .size = bits.back() / 8U + 1,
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

/// The keys of the TM1628 and the TM1630, which scan them in two display cycles of 4 ms.
constexpr key_matrix slow_keys(std::span<const std::uint8_t> bits, unsigned first_row,
			       unsigned first_column, unsigned columns)
{
	key_matrix keys = bitmap_keys(bits, first_row, columns);

	keys.first_column = first_column;
	keys.zero_bits = 0xc0;
	keys.spare_bits &= 0x3f;
	keys.scan_cycle = 9ms;
	return keys;
}

using enum protocol;

// clang-format off
constexpr std::array<chip_info, 7> chips{ {
	// name     wires    grids segments bytes bits period pulse keys                          default board, modes
	{ "tm1628", three_wire, 7, 0x3bff,  2,    8,   1us, 500ns, slow_keys(tm1628_key_bits, 1, 1, 10), "dots4", tm1628_modes },
	{ "tm1630", three_wire, 5, 0x20fe,  2,    8,   1us, 500ns, slow_keys(tm1630_key_bits, 2, 2, 7),  "dots4", tm1630_modes },
	{ "tm1635", two_wire,   4, 0x007f,  1,    8,   2us, 400ns, coded_keys(0x46, 7),                  "plain4" },
	{ "tm1636", two_wire,   4, 0x00ff,  1,    8,   1us, 400ns, coded_keys(0x42, 16),                 "clock4" },
	{ "tm1637", two_wire,   6, 0x00ff,  1,    8,   2us, 400ns, coded_keys(0x42, 16),                 "clock4" },
	{ "tm1638", three_wire, 8, 0x03ff,  2,    8,   1us, 400ns, bitmap_keys(tm1638_key_bits, 1, 8),   "led-key" },
	{ "tm1639", three_wire, 8, 0x00ff,  2,    4,   1us, 400ns, bitmap_keys(tm1639_key_bits, 0, 4),   "straight8" },
} };
// clang-format on

} // namespace

const display_mode *chip_info::mode_for(unsigned grids_in_use) const
{
	for (const auto &mode : modes)
		if (mode.grids >= grids_in_use)
			return &mode;
	return nullptr;
}

std::vector<std::uint8_t> chip_info::segment_outputs(unsigned grids_in_use) const
{
	const display_mode *mode = mode_for(grids_in_use);
	const unsigned bits = mode ? mode->segment_bits : segment_bits;
	std::vector<std::uint8_t> outputs;

	for (std::uint8_t bit = 0; (bits >> bit) != 0; bit++)
		if ((bits >> bit) & 1)
			outputs.push_back(bit);
	return outputs;
}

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

unsigned grids_of(std::span<const led> leds)
{
	unsigned grids = 1;

	for (const led each : leds)
		grids = std::max(grids, each.grid + 1);
	return grids;
}

void light(const chip_info &chip, led which, ram_image &ram)
{
	const unsigned address = which.grid * chip.bytes_per_grid + which.bit / chip.bits_per_byte;
	const unsigned bit = which.bit % chip.bits_per_byte;

	ram.at(address) |= static_cast<std::uint8_t>(1U << bit);
}

} // namespace tm163x
