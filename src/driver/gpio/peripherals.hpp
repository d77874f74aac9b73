// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Which GPIO lines are in use by an I2C, SPI or serial port.

#include <map>
#include <string>

namespace tm163x {

/**
 * The lines of a controller that an I2C, SPI or serial port uses, each with "I2C", "SPI" or
 * "the serial port". The kernel grants such a line without a word, and the port then stops working.
 * This is read from the device tree, and is empty on a machine without one. The tree is read once
 * for each controller, since a display that lacks a line asks again every second.
 *
 * @param controller such as "gpiochip0"
 */
std::map<unsigned, std::string> peripheral_lines(const std::string &controller,
						 const std::string &sysfs = "/sys");

} // namespace tm163x
