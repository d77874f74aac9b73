// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The table of supported chips, and the state that a host can set in one.

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "tm163x/model/chip/command_bytes.hpp"

namespace tm163x {

inline constexpr unsigned max_ram = 16;
inline constexpr unsigned max_keys = 24;
inline constexpr unsigned max_key_bytes = 5;

enum class protocol { two_wire, three_wire };

enum class key_encoding {
	/// One byte names the one key that is down.
	code,
	/// A bit for each key.
	bitmap,
};

/// A chip's key scanner. Keys are numbered along the first row, then the next.
struct key_matrix {
	std::uint8_t command;
	/// How many bytes a key read gives.
	unsigned size;
	key_encoding encoding;
	/// For each key, its code, or its bit counted from the first one read.
	std::span<const std::uint8_t> places;
	/// The bits of each byte that stand for no key. The datasheets promise nothing of them.
	std::uint8_t spare_bits;
	/// The bits of each byte that they promise to be 0.
	std::uint8_t zero_bits = 0;
	/// The datasheet's numbers for the first row and column, which name the keys.
	unsigned first_row;
	unsigned first_column = 1;
	unsigned columns;
	std::string_view column_name;
	nanoseconds clock_period;
	/// From the command's last rising CLK to the first key bit.
	nanoseconds turnaround;
	/// Just over the time in which the chip scans all keys once.
	milliseconds scan_cycle;
};

/// On some chips a few pins are each a grid or a segment output, as the mode says.
struct display_mode {
	unsigned grids;
	std::uint16_t segment_bits;
	std::uint8_t command;
};

struct chip_info {
	std::string_view name;
	protocol wires;
	/// The most of each, whatever the mode. Bit n stands for bit n of a grid's RAM.
	unsigned grids;
	std::uint16_t segment_bits;
	/// A grid's segments fill the low `bits_per_byte` bits of `bytes_per_grid` addresses.
	unsigned bytes_per_grid;
	unsigned bits_per_byte;
	nanoseconds clock_period;
	/// The least that CLK may stay high or low.
	nanoseconds clock_pulse;
	key_matrix keys;
	std::string_view default_board;
	/// From the fewest grids to the most.
	std::span<const display_mode> modes{};

	unsigned ram_size() const { return grids * bytes_per_grid; }
	/// The smallest mode that has at least that many grids; null for a chip without modes.
	const display_mode *mode_for(unsigned grids_in_use) const;
	/// The bits of a grid that reach a pin while so many grids are in use, lowest first.
	std::vector<std::uint8_t> segment_outputs(unsigned grids_in_use = 1) const;
};

std::span<const chip_info> all_chips();
const chip_info *find_chip(std::string_view name);

/// One LED: where a grid output meets a segment output, both counted from 0.
struct led {
	unsigned grid;
	unsigned bit;

	bool operator==(const led &) const = default;
};

/// How many grids, from the first, it takes to reach them all.
unsigned grids_of(std::span<const led> leds);

using ram_image = std::array<std::uint8_t, max_ram>;

/// Sets the bit of @p ram that lights this LED.
void light(const chip_info &chip, led which, ram_image &ram);

/// All that a host can set in a chip.
struct chip_state {
	ram_image ram{};
	std::uint8_t control = command::control(false, 0);
	/// The command for its display_mode. Without one, it is left as it is.
	std::optional<std::uint8_t> mode{};

	bool operator==(const chip_state &) const = default;
};

} // namespace tm163x
