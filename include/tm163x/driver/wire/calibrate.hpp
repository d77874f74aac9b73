// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Measures how quickly the lines of a chip rise and fall, and finds shorts.

#include "tm163x/driver/wire/bit_bus.hpp"

namespace tm163x {

/// The host reads a line as high at a lower voltage than the chip does, and so earlier.
inline constexpr int rise_margin = 3;

struct calibration_options {
	/// Allow this for every edge, whatever is measured.
	std::optional<nanoseconds> fixed_delay;
	/// Allow for a level shifter, which the host cannot see.
	bool slow = false;
	/// Wait only briefly for a DIO that is low, so that a dead chip does not hold up the
	/// others.
	bool give_up_quickly = false;
};

struct calibration {
	fault error = fault::none;
	/// From letting go of DIO until it reads high; no less than the cost of one line call.
	nanoseconds dio_rise{};
};

/// Frees the bus from any broken-off frame, looks for shorts, and sets the edge times of @p bus.
calibration calibrate(bit_bus &bus, const calibration_options &options) noexcept;

} // namespace tm163x
