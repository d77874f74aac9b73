// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// How a board's LEDs are wired to its chip, and how that becomes an led_panel.

#include "tm163x/display/panel.hpp"

namespace tm163x {

struct colon_led {
	unsigned after;
	led place;

	bool operator==(const colon_led &) const = default;
};

/// A board's wiring as a config gives it. Digits count from the left of the board held upright.
struct wiring_spec {
	/// The grid of each digit.
	bytes digit_order;
	/// The bit of segments a-g, and then of the eighth if there is one.
	bytes segment_order;
	/// What the eighth is: each digit's dot, or on the second digit a colon.
	punctuation marks = punctuation::none;
	/// Grids and bits trade places in both lists.
	bool common_anode = false;
	bool flip = false;
	/// The digits that are upside down in their own place.
	bytes rotated{};
	/// On a board with dots, the digits whose eighth is not one.
	bytes no_dot{};
	std::vector<colon_led> colons{};
	std::map<std::string, led> indicators{};

	unsigned digits() const { return static_cast<unsigned>(digit_order.size()); }
	/// Where an entry of `digit_order` meets one of `segment_order`.
	led crossing(unsigned place, unsigned output) const
	{
		return common_anode ? led{ output, place } : led{ place, output };
	}
	led segment(std::size_t digit, std::size_t number) const
	{
		return crossing(digit_order[digit], segment_order[number]);
	}
	/// All that it names, the spare eighth outputs too.
	std::vector<led> leds() const;
	bool is_rotated(unsigned digit) const;
	bool has_dot(unsigned digit) const;
	/// Whether this digit's dot has that of the next one above it, so that they make a colon.
	bool dots_pair_after(unsigned digit) const;

	bool operator==(const wiring_spec &) const = default;
};

/// Upside down, segments a b c trade places with d e f.
std::size_t turned(std::size_t segment);

/// The chip's first eight outputs, or seven if it has no more.
bytes plain_segment_order(const chip_info &chip, bool common_anode);

/// A board as it is sold.
wiring_spec stock_wiring(const chip_info &chip, const board_info &board);

/// What @p place is on the digits, such as "segment a of digit 0"; "" if nothing.
std::string role_of(const wiring_spec &wiring, led place);

led_panel make_panel(const chip_info &chip, const wiring_spec &wiring);

} // namespace tm163x
