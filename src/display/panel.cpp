// SPDX-License-Identifier: MIT

#include "tm163x/display/panel.hpp"

#include <algorithm>

namespace tm163x {

void paint(const chip_info &chip, const panel &wiring, const digit_row &digits, ram_image &ram)
{
	for (std::size_t digit = 0; digit < digits.size(); digit++)
		for (std::size_t part = 0; part < wiring.map[digit].parts.size(); part++)
			if (digits[digit] >> part & 1)
				for (const led each : wiring.map[digit].parts[part])
					light(chip, each, ram);
}

digit_row read_back(const chip_info &chip, const panel &wiring, const ram_image &ram)
{
	digit_row digits(wiring.digits());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		for (std::size_t part = 0; part < wiring.map[digit].parts.size(); part++) {
			const auto &leds = wiring.map[digit].parts[part];
			ram_image with = ram;

			for (const led each : leds)
				light(chip, each, with);
			if (!leds.empty() && with == ram)
				digits[digit] |= static_cast<digit_parts>(1U << part);
		}
	}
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

std::vector<std::string> lit_marks(const panel &wiring, const digit_row &digits)
{
	std::vector<std::string> marks(digits.size());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		const auto &[parts, has_dot] = wiring.map[digit];
		const auto &colon = parts.back();
		const bool half_a_colon =
			has_dot && digits[digit] & colon_bit &&
			std::find(colon.begin(), colon.end(), parts[eighth].front()) != colon.end();

		if (digits[digit] & mark_bit && has_dot && !half_a_colon)
			marks[digit] += '.';
		if (digits[digit] & colon_bit)
			marks[digit] += ':';
	}
	return marks;
}

} // namespace tm163x
