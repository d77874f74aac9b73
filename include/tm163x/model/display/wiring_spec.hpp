// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// How a board's LEDs are wired to its chip, and how that becomes an led_panel.

#include "tm163x/model/display/panel.hpp"

namespace tm163x {

/// One LED of a colon. A colon may have several.
struct colon_led {
	/// The digit on its left.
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
	bool has_eighth() const { return segment_order.size() > eighth; }
	/// The LED where @p place, an entry of `digit_order`, meets @p output, one of
	/// `segment_order`.
	led crossing(unsigned place, unsigned output) const
	{
		return common_anode ? led{ output, place } : led{ place, output };
	}
	/// @p number is 0 to 6 for segments a to g, or `eighth`.
	led segment(std::size_t digit, std::size_t number) const
	{
		return crossing(digit_order[digit], segment_order[number]);
	}
	/// Every LED of the digits, colons and indicators, and each eighth output even if it is
	/// spare.
	std::vector<led> leds() const;
	bool is_rotated(unsigned digit) const;
	bool has_dot(unsigned digit) const;
	/// Whether the next digit is rotated so that its dot is above this digit's, like a colon.
	bool dots_pair_after(unsigned digit) const;

	bool operator==(const wiring_spec &) const = default;
};

/// What @p segment is seen as when its digit is upside down: a b c trade places with d e f.
std::size_t turned(std::size_t segment);

/// The chip's first eight outputs, or seven if it has no more.
bytes plain_segment_order(const chip_info &chip, bool common_anode);

/// A board as it is sold.
wiring_spec stock_wiring(const chip_info &chip, const board_info &board);

enum class led_use { segment, dot, colon };

/// What an LED is on the digits.
struct led_role {
	led_use use;
	/// For a colon, the digit on its left.
	unsigned digit;
	/// 0 to 6 for segments a to g.
	std::size_t segment = 0;
};

/// Nothing if @p place is no part of the digits. Indicators do not count.
std::optional<led_role> role_of(const wiring_spec &wiring, led place);

led_panel make_panel(const chip_info &chip, const wiring_spec &wiring);

} // namespace tm163x
