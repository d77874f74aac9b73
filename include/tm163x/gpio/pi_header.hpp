// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Which lines of a Raspberry Pi reach its 40-pin header, and which run the board.

#include <optional>
#include <string>

namespace tm163x {

inline constexpr unsigned header_pins = 40;

/// Whether the controller with this label is the one on a Pi's header.
bool is_pi_header(std::string_view label);
/// False only for the controllers that sit on the SoC's own bus. A Pi 5's is behind PCIe.
bool may_post_writes(std::string_view label);

/// The BCM number of a pin from 1 to 40; nothing for power and ground.
std::optional<unsigned> line_at_pin(unsigned pin);
/// Such as "pin 38 is GPIO20" or "pin 39 is ground".
std::string describe_pin(unsigned pin);

/// "I2C", "SPI" or "the serial port" for the lines that a Pi usually gives to those; otherwise "".
std::string usual_port(unsigned offset);

/**
 * Throws the cause and the fix if a line that was given by its number runs the board. Otherwise
 * gives a warning, or "" if there is no need for one.
 * @param label that of the controller
 * @param name what the board calls the line, if it has such a line
 */
std::string check_off_header(std::string_view label, unsigned offset, const std::string &name);

} // namespace tm163x
