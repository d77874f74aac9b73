// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "tm163x/chip/commands.hpp"

namespace tm163x {

inline constexpr unsigned max_ram = 16;
inline constexpr unsigned max_keys = 24;
inline constexpr unsigned max_key_bytes = 4;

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
	unsigned size;
	key_encoding encoding;
	/// For each key, its code, or its bit counted from the first one read.
	std::span<const std::uint8_t> places;
	/// The bits of each byte that stand for no key. The datasheets promise nothing of them.
	std::uint8_t spare_bits;
	unsigned first_row;
	unsigned columns;
	std::string_view column_name;
	nanoseconds clock_period;
	/// From the command's last rising CLK to the first key bit.
	nanoseconds turnaround;
	/// Just over the time in which the chip scans all keys once.
	milliseconds scan_cycle;
};

struct chip_info {
	std::string_view name;
	protocol wires;
	unsigned grids;
	unsigned segments;
	/// A grid's segments fill the low `bits_per_byte` bits of `bytes_per_grid` addresses.
	unsigned bytes_per_grid;
	unsigned bits_per_byte;
	nanoseconds clock_period;
	key_matrix keys;
	std::string_view default_board;

	unsigned ram_size() const { return grids * bytes_per_grid; }
};

std::span<const chip_info> all_chips();
const chip_info *find_chip(std::string_view name);

/// One LED: where a grid output meets a segment output, both counted from 0.
struct led {
	unsigned grid;
	unsigned bit;

	bool operator==(const led &) const = default;
};

using ram_image = std::array<std::uint8_t, max_ram>;

void light(const chip_info &chip, led which, ram_image &ram);

/// All that a host can set in a chip.
struct chip_state {
	ram_image ram{};
	std::uint8_t control = command::control(false, 0);

	bool operator==(const chip_state &) const = default;
};

} // namespace tm163x
