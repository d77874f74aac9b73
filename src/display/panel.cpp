// SPDX-License-Identifier: MIT

#include "tm163x/display/panel.hpp"

namespace tm163x {

panel stock_panel(const chip_info &chip, const board_info &board)
{
	panel wiring{ .digit_order = { board.digit_order.begin(), board.digit_order.end() },
		      .segment_order = { 0, 1, 2, 3, 4, 5, 6, 7 },
		      .marks = board.marks,
		      .transposed = board.transposed };

	wiring.segment_order.resize(std::min(chip.segments, 8U));
	for (const auto &indicator : board.indicators)
		wiring.indicators.emplace(indicator.name, indicator.place);
	return wiring;
}

void paint(const chip_info &chip, const panel &wiring, std::span<const std::uint8_t> digits,
	   ram_image &ram)
{
	// Upside down, a b c trade places with d e f.
	constexpr std::array<std::size_t, 8> turned{ 3, 4, 5, 0, 1, 2, 6, 7 };
	const std::size_t count = wiring.digits();

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		for (std::size_t segment = 0; segment < wiring.segment_order.size(); segment++) {
			if (!(digits[digit] >> segment & 1))
				continue;

			// The mark between two digits belongs to the left one on the board, so
			// upside down it moves by one. The last wraps round to the one left over.
			const std::size_t shift = segment == 7 ? 2 : 1;
			const unsigned place =
				wiring.digit_order[wiring.flip ? (2 * count - shift - digit) % count
							       : digit];
			const unsigned output =
				wiring.segment_order[wiring.flip ? turned[segment] : segment];

			light(chip, wiring.transposed ? led{ output, place } : led{ place, output },
			      ram);
		}
	}
}

bytes read_back(const chip_info &chip, const panel &wiring, const ram_image &ram)
{
	bytes digits(wiring.digits());

	for (std::size_t digit = 0; digit < digits.size(); digit++) {
		for (std::size_t segment = 0; segment < wiring.segment_order.size(); segment++) {
			bytes one(digits.size());
			ram_image with = ram;

			one[digit] = static_cast<std::uint8_t>(1U << segment);
			paint(chip, wiring, one, with);
			if (with == ram)
				digits[digit] |= one[digit];
		}
	}
	return digits;
}

} // namespace tm163x
