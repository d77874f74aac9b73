// SPDX-License-Identifier: MIT

#include "tm163x/model/display/wiring_spec.hpp"

#include <algorithm>

namespace tm163x {
namespace {

ram_image ram_with_only(const chip_info &chip, led place)
{
	ram_image ram{};

	light(chip, place, ram);
	return ram;
}

/// Those of `colons`, and the one that `punctuation = "colon"` stands for.
std::vector<colon_led> all_colons(const wiring_spec &wiring)
{
	std::vector<colon_led> colons = wiring.colons;

	if (wiring.marks == punctuation::colon)
		colons.push_back({ 1, wiring.segment(1, eighth) });
	return colons;
}

/// Turns a digit's number on the upright board into its number as the board is mounted, and back.
unsigned flipped_number(const wiring_spec &wiring, unsigned digit)
{
	return wiring.flip ? wiring.digits() - 1 - digit : digit;
}

void fill_segments(const chip_info &chip, const wiring_spec &wiring, led_panel &panel)
{
	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		// A rotated digit on a flipped board is upright again.
		const bool upside_down = wiring.flip != wiring.is_rotated(digit);
		auto &parts = panel.map[flipped_number(wiring, digit)].parts;

		for (std::size_t segment = 0; segment < eighth; segment++) {
			const std::size_t seen_as = upside_down ? turned(segment) : segment;

			parts[seen_as] = ram_with_only(chip, wiring.segment(digit, segment));
		}
	}
}

/// Whether the eighth LED of the digit at @p position, as mounted, is seen on the digit's left.
bool eighth_is_on_the_left(const wiring_spec &wiring, unsigned position)
{
	if (position >= wiring.digits())
		return false;

	// A dot turns with its digit. A colon is on the board, and does not.
	const bool is_rotated = wiring.marks == punctuation::dots &&
				wiring.is_rotated(flipped_number(wiring, position));

	return wiring.flip != is_rotated;
}

/**
 * The dot of a digit that is upside down is on its left, so it reads as the dot of the digit
 * before. In a run of such digits, each therefore uses the dot of the next. The last has no dot,
 * and gets the first one's output, which is left over, as its spare.
 */
void fill_dots(const chip_info &chip, const wiring_spec &wiring, led_panel &panel)
{
	unsigned run_start = 0;

	for (unsigned position = 0; position < wiring.digits(); position++) {
		unsigned lender = position;
		bool is_spare = false;

		if (!eighth_is_on_the_left(wiring, position)) {
			run_start = position + 1;
		} else if (eighth_is_on_the_left(wiring, position + 1)) {
			lender = position + 1;
		} else {
			lender = run_start;
			is_spare = true;
		}

		const unsigned board_digit = flipped_number(wiring, lender);
		digit_leds &leds = panel.map[position];

		leds.parts[eighth] = ram_with_only(chip, wiring.segment(board_digit, eighth));
		leds.has_dot = wiring.has_dot(board_digit) && !is_spare;
	}
}

void add_colon(const chip_info &chip, const wiring_spec &wiring, colon_led colon, led_panel &panel)
{
	if (!wiring.flip) {
		light(chip, colon.place, panel.map[colon.after].parts[colon_part]);
	} else if (colon.after + 1 < wiring.digits()) {
		// Flipped, it follows the digit that it came before. After the last there is none.
		const unsigned position = flipped_number(wiring, colon.after + 1);

		light(chip, colon.place, panel.map[position].parts[colon_part]);
	}

	// An output that lights a colon is no digit's spare.
	for (auto &leds : panel.map)
		if (!leds.has_dot && leds.parts[eighth] == ram_with_only(chip, colon.place))
			leds.parts[eighth] = {};
}

void fill_colons(const chip_info &chip, const wiring_spec &wiring, led_panel &panel)
{
	for (const colon_led colon : all_colons(wiring))
		add_colon(chip, wiring, colon, panel);

	for (auto &leds : panel.map) {
		if (!leds.has_colon())
			continue;
		// Where there is no dot, bit 7 of a raw byte lights the colon.
		if (!leds.has_dot)
			leds.parts[eighth] = leds.parts[colon_part];
		if (panel.marks == punctuation::none)
			panel.marks = punctuation::colon;
	}
}

} // namespace

std::vector<led> wiring_spec::leds() const
{
	std::vector<led> all;

	for (const unsigned place : digit_order)
		for (const unsigned output : segment_order)
			all.push_back(crossing(place, output));
	for (const auto &colon : colons)
		all.push_back(colon.place);
	for (const auto &[name, place] : indicators)
		all.push_back(place);
	return all;
}

bool wiring_spec::is_rotated(unsigned digit) const
{
	return contains(rotated, digit);
}

bool wiring_spec::has_dot(unsigned digit) const
{
	return marks == punctuation::dots && !contains(no_dot, digit);
}

bool wiring_spec::dots_pair_after(unsigned digit) const
{
	return has_dot(digit) && has_dot(digit + 1) && !is_rotated(digit) && is_rotated(digit + 1);
}

std::size_t turned(std::size_t segment)
{
	return segment < 6 ? (segment + 3) % 6 : segment;
}

bytes plain_segment_order(const chip_info &chip, bool common_anode)
{
	bytes order = common_anode ? count_to(chip.grids) : chip.segment_outputs();

	order.resize(std::min(order.size(), eighth + 1));
	return order;
}

wiring_spec stock_wiring(const chip_info &chip, const board_info &board)
{
	wiring_spec wiring{ .digit_order = { board.digit_order.begin(), board.digit_order.end() },
			    .segment_order = plain_segment_order(chip, board.common_anode),
			    .marks = board.marks,
			    .common_anode = board.common_anode };

	for (const auto &indicator : board.indicators)
		wiring.indicators.emplace(indicator.name, indicator.place);
	return wiring;
}

std::optional<led_role> role_of(const wiring_spec &wiring, led place)
{
	for (const auto &colon : all_colons(wiring))
		if (colon.place == place)
			return led_role{ led_use::colon, colon.after };
	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		for (std::size_t segment = 0; segment < eighth; segment++)
			if (wiring.segment(digit, segment) == place)
				return led_role{ led_use::segment, digit, segment };
		if (wiring.has_dot(digit) && wiring.segment(digit, eighth) == place)
			return led_role{ led_use::dot, digit };
	}
	return std::nullopt;
}

led_panel make_panel(const chip_info &chip, const wiring_spec &wiring)
{
	led_panel panel{ .map = std::vector<digit_leds>(wiring.digits()),
			 .marks = wiring.marks,
			 .indicators = wiring.indicators,
			 .grids = grids_of(wiring.leds()) };

	fill_segments(chip, wiring, panel);
	if (wiring.has_eighth())
		fill_dots(chip, wiring, panel);
	fill_colons(chip, wiring, panel);
	return panel;
}

} // namespace tm163x
