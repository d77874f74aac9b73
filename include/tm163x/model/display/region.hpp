// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The part of a panel that one content is laid out in.

#include "tm163x/model/display/panel.hpp"

namespace tm163x {

/// @p width digits from digit @p at, as a bit for each.
inline unsigned digit_mask(std::size_t at, std::size_t width)
{
	return ((1U << width) - 1) << at;
}

/// The digits of a panel that one content has. They count from 0 at its own left.
struct region {
	/// A panel may stand for the whole of itself. It must outlive this.
	region(const led_panel &whole) : region(whole, 0, whole.digits()) {}
	region(const led_panel &whole, unsigned first, unsigned count)
		: panel(&whole), at(first), width(count), dot_as_colon(whole.dot_as_colon)
	{
	}

	/// @p count of its own digits, from its digit @p first.
	region part(unsigned first, unsigned count) const { return { *panel, at + first, count }; }

	const font_overrides &font() const { return panel->font; }
	/// Whether the panel has any.
	bool has_dots() const { return panel->marks == punctuation::dots; }
	bool has_dot(std::size_t digit) const { return digit < width && leds(digit).has_dot; }
	bool has_colon(std::size_t digit) const { return digit < width && leds(digit).has_colon(); }

	const led_panel *panel;
	unsigned at, width;
	/// A point between two digits lights a colon, if the panel has no dots.
	bool dot_as_colon;
	/// In a text with no colon, a point between two digits is its colon, as in the time 12.34.
	bool point_divides_time = false;

private:
	const digit_leds &leds(std::size_t digit) const { return panel->map[at + digit]; }
};

} // namespace tm163x
