// SPDX-License-Identifier: MIT

#include "tm163x/display/panel.hpp"

namespace tm163x {
namespace {

ram_image both(ram_image ram, const ram_image &leds)
{
	for (std::size_t address = 0; address < ram.size(); address++)
		ram[address] |= leds[address];
	return ram;
}

bool lights(const ram_image &ram, const ram_image &leds)
{
	return leds != ram_image{} && both(ram, leds) == ram;
}

} // namespace

void paint(const led_panel &panel, const digit_row &digits, ram_image &ram)
{
	for (std::size_t digit = 0; digit < digits.size(); digit++)
		for (std::size_t part = 0; part < panel.map[digit].parts.size(); part++)
			if (digits[digit] >> part & 1)
				ram = both(ram, panel.map[digit].parts[part]);
}

digit_row read_back(const led_panel &panel, const ram_image &ram)
{
	digit_row digits(panel.digits());

	for (std::size_t digit = 0; digit < digits.size(); digit++)
		for (std::size_t part = 0; part < panel.map[digit].parts.size(); part++)
			if (lights(ram, panel.map[digit].parts[part]))
				digits[digit] |= static_cast<digit_parts>(1U << part);
	return digits;
}

bytes segment_bytes(const digit_row &digits)
{
	bytes segments;

	for (const digit_parts digit : digits)
		segments.push_back(
			static_cast<std::uint8_t>(digit & colon_bit ? digit | mark_bit : digit));
	return segments;
}

std::vector<std::string> lit_marks(const led_panel &panel, const digit_row &digits)
{
	std::vector<std::string> marks(digits.size());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		const auto &[parts, has_dot] = panel.map[digit];
		const bool half_a_colon =
			digits[digit] & colon_bit && lights(parts.back(), parts[eighth]);

		if (digits[digit] & mark_bit && has_dot && !half_a_colon)
			marks[digit] += '.';
		if (digits[digit] & colon_bit)
			marks[digit] += ':';
	}
	return marks;
}

} // namespace tm163x
