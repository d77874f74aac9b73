// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The simulator's own table of chips.

#include <string_view>

#include "tm163x/base/time.hpp"

namespace tm163x::sim {

/**
 * What a datasheet says of a chip. These rows repeat chip/chips.cpp on purpose: the simulator
 * checks that table, and so must not be built from it.
 */
struct model {
	std::string_view name;
	unsigned ram_size;
	nanoseconds min_period;
	nanoseconds min_read_period;
	/// From the last rising CLK of the key command to the next falling one.
	nanoseconds read_wait;
	unsigned key_bits;
	/// What a key read gives, first bit lowest, for a set of keys numbered row by row.
	std::uint64_t (*encode_keys)(std::uint32_t keys);
	nanoseconds min_pulse = 400ns;
	/// Bit n is set if n is a mode command that it takes.
	unsigned modes = 0;
};

/// Throws for a chip that has no model.
const model &find_model(std::string_view name);

} // namespace tm163x::sim
