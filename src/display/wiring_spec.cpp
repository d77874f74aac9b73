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

std::vector<colon_led> all_colons(const wiring_spec &spec)
{
	std::vector<colon_led> colons = spec.colons;

	if (spec.marks == punctuation::colon)
		colons.push_back({ 1, spec.segment(1, eighth) });
	return colons;
}

/// Where a digit of the board is once the board is mounted, or the other way round.
unsigned mounted(const wiring_spec &spec, unsigned digit)
{
	return spec.flip ? spec.digits() - 1 - digit : digit;
}

/**
 * The dot of a digit that is upside down comes before it. So in a run of such digits each has the
 * dot of the next, and the last has none: it gets the output that is left over as a spare.
 */
void fill_marks(const chip_info &chip, const wiring_spec &spec, panel &wiring)
{
	const bool dots = spec.marks == punctuation::dots;
	const auto upside_down = [&](unsigned digit) {
		return digit < spec.digits() &&
		       spec.flip != (dots && spec.is_rotated(mounted(spec, digit)));
	};

	for (unsigned digit = 0, run_start = 0; digit < spec.digits(); digit++) {
		const bool ends_run = upside_down(digit) && !upside_down(digit + 1);
		const unsigned owner = ends_run ? run_start : digit + upside_down(digit);

		wiring.map[digit].parts[eighth] =
			only(chip, spec.segment(mounted(spec, owner), eighth));
		wiring.map[digit].has_dot = spec.has_dot(mounted(spec, owner)) && !ends_run;
		if (!upside_down(digit))
			run_start = digit + 1;
	}
}

void fill_colons(const chip_info &chip, const wiring_spec &spec, panel &wiring)
{
	for (const auto &[after, place] : all_colons(spec)) {
		const unsigned digit = spec.flip ? spec.digits() - 2 - after : after;

		// Upside down, one that followed the last digit follows none.
		if (digit < spec.digits())
			light(chip, place, wiring.map[digit].parts.back());
		for (auto &each : wiring.map)
			if (!each.has_dot && each.parts[eighth] == only(chip, place))
				each.parts[eighth] = {};
	}
	for (auto &each : wiring.map) {
		if (each.has_colon() && !each.has_dot)
			each.parts[eighth] = each.parts.back();
		if (each.has_colon() && wiring.marks == punctuation::none)
			wiring.marks = punctuation::colon;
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
	wiring_spec spec{ .digit_order = { board.digit_order.begin(), board.digit_order.end() },
			  .segment_order = plain_segment_order(chip, board.common_anode),
			  .marks = board.marks,
			  .common_anode = board.common_anode };

	for (const auto &indicator : board.indicators)
		spec.indicators.emplace(indicator.name, indicator.place);
	return spec;
}

std::string role_of(const wiring_spec &spec, led place)
{
	for (const auto &colon : all_colons(spec))
		if (colon.place == place)
			return fmt::format("the colon after digit {}", colon.after);
	for (unsigned digit = 0; digit < spec.digits(); digit++) {
		for (std::size_t segment = 0; segment < eighth; segment++)
			if (spec.segment(digit, segment) == place)
				return fmt::format("segment {} of digit {}", "abcdefg"[segment],
						   digit);
		if (spec.has_dot(digit) && spec.segment(digit, eighth) == place)
			return fmt::format("the dot of digit {}", digit);
	}
	return "";
}

panel make_panel(const chip_info &chip, const wiring_spec &spec)
{
	panel wiring{ std::vector<digit_leds>(spec.digits()), spec.marks, spec.indicators };

	for (unsigned digit = 0; digit < spec.digits(); digit++) {
		const bool upside_down = spec.flip != spec.is_rotated(digit);
		auto &parts = wiring.map[mounted(spec, digit)].parts;

		for (std::size_t segment = 0; segment < eighth; segment++)
			parts[upside_down ? turned(segment) : segment] =
				only(chip, spec.segment(digit, segment));
	}
	wiring.grids = grids_of(spec.leds());
	if (spec.segment_order.size() > eighth)
		fill_marks(chip, spec, wiring);
	fill_colons(chip, spec, wiring);
	return wiring;
}

} // namespace tm163x
