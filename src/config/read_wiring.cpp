// SPDX-License-Identifier: MIT

#include <numeric>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

/// Reads a list of @p fewest to @p most different numbers, each below @p limit.
bytes read_order(const setting &value, unsigned limit, unsigned fewest, unsigned most)
{
	bytes order;

	for (const auto &item : value.list()) {
		const auto number = static_cast<std::uint8_t>(item.integer(0, limit - 1));

		if (contains(order, number))
			value.fail(fmt::format("has {} twice; give each once", number));
		order.push_back(number);
	}
	if (order.size() < fewest || order.size() > most)
		value.fail(
			fmt::format("has {} entries; give {} to {}", order.size(), fewest, most));
	return order;
}

void read_common_anode(const setting &value, const chip_info &chip, wiring_spec &wiring)
{
	if (value.boolean() == wiring.common_anode)
		return;
	if (chip.grids < 7)
		value.fail(fmt::format(
			"needs a grid for each of 7 segments, and a {} has {}; delete it",
			chip.name, chip.grids));
	wiring.common_anode = !wiring.common_anode;
	wiring.segment_order = plain_segment_order(chip, wiring.common_anode);
	// It is then another board, on which the indicators' LEDs belong to the digits.
	wiring.indicators.clear();
}

void read_digits(const section &table, unsigned most, wiring_spec &wiring)
{
	const setting *order = table.find("digit_order");
	const setting *digits = table.find("digits");

	if (order)
		wiring.digit_order = read_order(*order, most, 1, most);
	if (!digits)
		return;

	const unsigned ordered = wiring.digits();
	const unsigned count = digits->integer(1, most);

	if (order && count != ordered)
		digits->fail(fmt::format("is {}, but digit_order has {} entries; delete digits",
					 count, ordered));
	// Any more digits are wired straight: digit 4 to grid 4, and so on.
	wiring.digit_order.resize(count);
	if (count > ordered)
		std::iota(wiring.digit_order.begin() + ordered, wiring.digit_order.end(), ordered);
}

void read_punctuation(const section &table, wiring_spec &wiring)
{
	const bool has_room_for_colon = wiring.digits() >= 3;
	const setting *value = table.find("punctuation");

	if (!value) {
		// Drop the board's punctuation if the other keys leave no place for it.
		const bool loses_colon = wiring.marks == punctuation::colon &&
					 (!has_room_for_colon || table.find("colons"));

		if (!wiring.has_eighth() || loses_colon)
			wiring.marks = punctuation::none;
		return;
	}

	wiring.marks = static_cast<punctuation>(
		value->choice({ punctuation_names.begin(), punctuation_names.end() }));
	if (wiring.marks != punctuation::none && !wiring.has_eighth())
		value->fail("needs an eighth segment, which this chip or its segment_order lacks; "
			    "use \"none\"");
	if (wiring.marks == punctuation::colon && !has_room_for_colon)
		value->fail("can be a colon only with 3 digits or more; use \"none\"");
}

/// The more grids are in use, the fewer segment outputs a chip with modes has left.
void fit_to_mode(const section &table, const chip_info &chip, wiring_spec &wiring)
{
	const unsigned grids = grids_of(wiring.leds());
	const bytes outputs = chip.segment_outputs(grids);
	const auto has_output_for = [&](led place) { return contains(outputs, place.bit); };
	const bool table_asks_for_eighth =
		table.find("segment_order") ||
		(table.find("punctuation") && wiring.marks != punctuation::none);

	// An eighth segment that only the board gave is dropped, and not refused.
	if (wiring.has_eighth() && !table_asks_for_eighth &&
	    !has_output_for(wiring.segment(0, eighth))) {
		wiring.segment_order.pop_back();
		wiring.marks = punctuation::none;
	}
	for (const led place : wiring.leds())
		if (!has_output_for(place))
			table.require("chip").fail(fmt::format(
				"{} has no bit {} while {} of its grids are in use; keep "
				"the segments, punctuation, colons and indicators to bits {}",
				chip.name, place.bit, grids, join_numbers(outputs, ", ")));
}

/// One more than the highest number that `digit_order` may have.
unsigned digit_order_limit(const chip_info &chip, const wiring_spec &wiring)
{
	if (wiring.common_anode)
		return chip.segment_outputs(chip.grids).back() + 1U;
	return chip.grids;
}

/// One more than the highest number that `segment_order` may have.
unsigned segment_order_limit(const chip_info &chip, const wiring_spec &wiring)
{
	if (wiring.common_anode)
		return chip.grids;
	return chip.segment_outputs().back() + 1U;
}

bytes read_digit_list(const setting &value, const wiring_spec &wiring)
{
	return read_order(value, wiring.digits(), 0, wiring.digits());
}

} // namespace

wiring_spec read_wiring(const section &table, const display_config &display)
{
	const chip_info &chip = *display.chip;
	wiring_spec wiring = stock_wiring(chip, *display.board);

	// The order matters: each key is checked against those that are read before it.
	if (const setting *anode = table.find("common_anode"))
		read_common_anode(*anode, chip, wiring);
	read_digits(table, digit_order_limit(chip, wiring), wiring);
	if (const setting *order = table.find("segment_order"))
		wiring.segment_order = read_order(*order, segment_order_limit(chip, wiring), 7, 8);
	read_punctuation(table, wiring);
	if (const setting *flip = table.find("flip"))
		wiring.flip = flip->boolean();
	if (const setting *rotated = table.find("rotated"))
		wiring.rotated = read_digit_list(*rotated, wiring);
	if (const setting *no_dot = table.find("no_dot"))
		wiring.no_dot = read_digit_list(*no_dot, wiring);
	if (const setting *colons = table.find("colons"))
		read_colons(*colons, chip, wiring);
	read_indicators(table, display, wiring);
	fit_to_mode(table, chip, wiring);
	return wiring;
}

} // namespace tm163x
