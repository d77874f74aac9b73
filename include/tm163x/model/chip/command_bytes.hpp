// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The commands and timing rules that all the chips have in common.

#include <cstdint>

#include "tm163x/base/time.hpp"

namespace tm163x {

inline constexpr std::uint8_t max_brightness = 7;

namespace command {

/// Later writes go to successive addresses. It also ends the read mode that a key read leaves.
inline constexpr std::uint8_t write_mode = 0x40;

constexpr std::uint8_t address(unsigned first)
{
	return static_cast<std::uint8_t>(0xc0 | first);
}

constexpr std::uint8_t control(bool on, unsigned brightness)
{
	return static_cast<std::uint8_t>(0x80 | (on ? 0x08 : 0) | brightness);
}

constexpr bool switches_on(std::uint8_t control)
{
	return control & 0x08;
}

} // namespace command

namespace datasheet {

inline constexpr nanoseconds data_setup = 100ns;
inline constexpr nanoseconds data_hold = 100ns;
/// From a falling CLK until the chip's output starts to move.
inline constexpr nanoseconds output_delay = 300ns;
/// From a command's last rising CLK to the next falling one; also the least gap around a frame.
inline constexpr nanoseconds command_wait = 1us;

} // namespace datasheet
} // namespace tm163x
