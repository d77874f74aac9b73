// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The ways in which a transfer can fail, and the message for each.

#include <string>

namespace tm163x {

/// Why a transfer failed.
enum class fault {
	none,
	no_ack,
	/// A chip without an ACK left DIO high all through a key read.
	no_answer,
	clk_low,
	clk_high,
	dio_low,
	dio_high,
	stb_low,
	stb_high,
	clk_meets_dio,
	/// The line was still low when it should have risen.
	clk_slow,
	dio_slow,
	/// A line call failed.
	controller_gone,
};

/// What a person calls the lines of a chip, such as "GPIO23".
struct line_names {
	std::string clk, dio, stb;
};

/// The cause and the fix in words, or "ok".
std::string describe(fault what, const line_names &names);

} // namespace tm163x
