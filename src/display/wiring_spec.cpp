// SPDX-License-Identifier: MIT

#include "tm163x/display/wiring_spec.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace tm163x {
namespace {

ram_image only(const chip_info &chip, led place)
{
	ram_image ram{};

	light(chip, place, ram);
	return ram;
}

std::vector<colon_led> all_colons(const wiring_spec &wiring)
{
	std::vector<colon_led> colons = wiring.colons;

	if (wiring.marks == punctuation::colon)
		colons.push_back({ 1, wiring.segment(1, eighth) });
	return colons;
}

/// Where a digit of the board is once the board is mounted, or the other way round.
unsigned mounted(const wiring_spec &wiring, unsigned digit)
{
	return wiring.flip ? wiring.digits() - 1 - digit : digit;
}

/**
 * The dot of a digit that is upside down comes before it. So in a run of such digits each has the
 * dot of the next, and the last has none: it gets the output that is left over as a spare.
 */
void fill_marks(const chip_info &chip, const wiring_spec &wiring, led_panel &panel)
{
	const bool dots = wiring.marks == punctuation::dots;
	const auto upside_down = [&](unsigned digit) {
		return digit < wiring.digits() &&
		       wiring.flip != (dots && wiring.is_rotated(mounted(wiring, digit)));
	};

	for (unsigned digit = 0, run_start = 0; digit < wiring.digits(); digit++) {
		const bool ends_run = upside_down(digit) && !upside_down(digit + 1);
		const unsigned owner = ends_run ? run_start : digit + upside_down(digit);

		panel.map[digit].parts[eighth] =
			only(chip, wiring.segment(mounted(wiring, owner), eighth));
		panel.map[digit].has_dot = wiring.has_dot(mounted(wiring, owner)) && !ends_run;
		if (!upside_down(digit))
			run_start = digit + 1;
	}
}

void fill_colons(const chip_info &chip, const wiring_spec &wiring, led_panel &panel)
{
	for (const auto &[after, place] : all_colons(wiring)) {
		const unsigned digit = wiring.flip ? wiring.digits() - 2 - after : after;

		// Upside down, one that followed the last digit follows none.
		if (digit < wiring.digits())
			light(chip, place, panel.map[digit].parts.back());
		for (auto &each : panel.map)
			if (!each.has_dot && each.parts[eighth] == only(chip, place))
				each.parts[eighth] = {};
	}
	for (auto &each : panel.map) {
		if (each.has_colon() && !each.has_dot)
			each.parts[eighth] = each.parts.back();
		if (each.has_colon() && panel.marks == punctuation::none)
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
	return std::find(rotated.begin(), rotated.end(), digit) != rotated.end();
}

bool wiring_spec::has_dot(unsigned digit) const
{
	return marks == punctuation::dots &&
	       std::find(no_dot.begin(), no_dot.end(), digit) == no_dot.end();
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

std::string role_of(const wiring_spec &wiring, led place)
{
	for (const auto &colon : all_colons(wiring))
		if (colon.place == place)
			return fmt::format("the colon after digit {}", colon.after);
	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		for (std::size_t segment = 0; segment < eighth; segment++)
			if (wiring.segment(digit, segment) == place)
				return fmt::format("segment {} of digit {}", "abcdefg"[segment],
						   digit);
		if (wiring.has_dot(digit) && wiring.segment(digit, eighth) == place)
			return fmt::format("the dot of digit {}", digit);
	}
	return "";
}

led_panel make_panel(const chip_info &chip, const wiring_spec &wiring)
{
	led_panel panel{ std::vector<digit_leds>(wiring.digits()), wiring.marks,
			 wiring.indicators };

	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		const bool upside_down = wiring.flip != wiring.is_rotated(digit);
		auto &parts = panel.map[mounted(wiring, digit)].parts;

		for (std::size_t segment = 0; segment < eighth; segment++)
			parts[upside_down ? turned(segment) : segment] =
				only(chip, wiring.segment(digit, segment));
	}
	panel.grids = grids_of(wiring.leds());
	if (wiring.segment_order.size() > eighth)
		fill_marks(chip, wiring, panel);
	fill_colons(chip, wiring, panel);
	return panel;
}

} // namespace tm163x
