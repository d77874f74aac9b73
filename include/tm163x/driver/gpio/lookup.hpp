// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Finds the controller and the lines that a config names. Each error gives the cause and the fix.

#include <stdexcept>
#include <system_error>

#include "tm163x/driver/gpio/gpiochip.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {

/// This user may not open the controller.
struct controller_denied : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/**
 * Opens the controller with this label, name or path. For "" that is the one on a Raspberry Pi's
 * header, found by label because its number changes between kernels, or else the only one.
 */
gpiochip find_controller(const std::string &wanted);

struct found_line {
	unsigned offset;
	/// What driving it may harm, and the fix; empty if nothing.
	std::string warning;
	/// "I2C", "SPI" or "the serial port" if a Raspberry Pi's custom gives it to that port. Some
	/// device trees do not list a port's lines.
	std::string usual_port{};
};

/// Never gives a line of a port that is switched on. Nor does it give one that runs a Raspberry
/// Pi's board, unless @p wanted has that line's own name.
found_line find_line(const gpiochip &controller, const line_ref &wanted);

/// Says who holds a line that is in use, and what to do about the config key @p role.
std::string describe_holder(const line_ref &wanted, const found_line &location,
			    const line_status &status, const std::string &role);
/// The same for a line that seemed free, but that the kernel refused with @p error.
std::string describe_refusal(const line_ref &wanted, const found_line &location,
			     std::error_code error, const std::string &role);

} // namespace tm163x
