// SPDX-License-Identifier: MIT

#include "tm163x/model/display/panel.hpp"

namespace tm163x {
namespace {

void add_leds(const ram_image &leds, ram_image &ram)
{
	for (std::size_t address = 0; address < ram.size(); address++)
		ram[address] |= leds[address];
}

/// Whether @p leds has any LED, and @p ram has all of them lit.
bool are_all_lit(const ram_image &leds, const ram_image &ram)
{
	for (std::size_t address = 0; address < ram.size(); address++)
		if ((ram[address] & leds[address]) != leds[address])
			return false;
	return leds != ram_image{};
}

digit_parts bit_of_part(std::size_t part)
{
	return static_cast<digit_parts>(1U << part);
}

} // namespace

void paint(const led_panel &panel, const digit_row &digits, ram_image &ram)
{
	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		const auto &parts = panel.map[digit].parts;

		for (std::size_t part = 0; part < parts.size(); part++)
			if (digits[digit] & bit_of_part(part))
				add_leds(parts[part], ram);
	}
}

digit_row read_back(const led_panel &panel, const ram_image &ram)
{
	digit_row digits(panel.digits());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		const auto &parts = panel.map[digit].parts;

		for (std::size_t part = 0; part < parts.size(); part++)
			if (are_all_lit(parts[part], ram))
				digits[digit] |= bit_of_part(part);
	}
	return digits;
}

bytes segment_bytes(const digit_row &digits)
{
	bytes segments;

	for (digit_parts digit : digits) {
		if (digit & colon_bit)
			digit |= mark_bit;
		segments.push_back(static_cast<std::uint8_t>(digit));
	}
	return segments;
}

std::vector<std::string> lit_marks(const led_panel &panel, const digit_row &digits)
{
	std::vector<std::string> marks(digits.size());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		const digit_leds &leds = panel.map[digit];
		const bool dot_is_lit = leds.has_dot && (digits[digit] & mark_bit) != 0;
		const bool colon_is_lit = (digits[digit] & colon_bit) != 0;
		const bool dot_is_half_of_colon =
			colon_is_lit && are_all_lit(leds.parts[eighth], leds.parts[colon_part]);

		if (dot_is_lit && !dot_is_half_of_colon)
			marks[digit] += '.';
		if (colon_is_lit)
			marks[digit] += ':';
	}
	return marks;
}

} // namespace tm163x
