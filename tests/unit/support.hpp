// SPDX-License-Identifier: MIT
#pragma once

#include <gtest/gtest.h>

#include "tm163x/model/display/wiring_spec.hpp"

namespace tm163x {

inline led_panel board_on(std::string_view chip, std::string_view board, bool flip = false)
{
	wiring_spec wiring = stock_wiring(*find_chip(chip), *find_board(board));

	wiring.flip = flip;
	return make_panel(*find_chip(chip), wiring);
}

inline std::string to_hex(const digit_row &digits)
{
	return to_hex(segment_bytes(digits));
}

inline std::string ram_hex(const chip_info &chip, const ram_image &ram)
{
	return to_hex(std::span(ram).first(chip.ram_size()));
}

/// The message of the exception that @p action throws.
template <typename Error, typename Action>
std::string message_of(Action action)
{
	try {
		action();
	} catch (const Error &error) {
		return error.what();
	}
	return "(nothing was thrown)";
}

} // namespace tm163x
