// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Whole frames, in the two-wire or the three-wire protocol.

#include "tm163x/driver/wire/bit_bus.hpp"
#include "tm163x/model/chip/chips.hpp"

namespace tm163x {

/// Frames on a bit_bus. Each call finds all lines high and leaves them so.
struct transport {
	/// Sends a command and its data.
	fault (*write)(bit_bus &bus, const chip_info &chip,
		       std::span<const std::uint8_t> frame) noexcept;
	/// Fills @p data. @p unwired_bits are those that stand for no key of the board.
	fault (*read_keys)(bit_bus &bus, const chip_info &chip, std::uint64_t unwired_bits,
			   std::span<std::uint8_t> data) noexcept;
	/// Whether a write that succeeds shows that the chip is there.
	bool acknowledges;
};

extern const transport two_wire_transport;
extern const transport three_wire_transport;

inline const transport &transport_for(const chip_info &chip)
{
	return chip.wires == protocol::two_wire ? two_wire_transport : three_wire_transport;
}

} // namespace tm163x
