// SPDX-License-Identifier: MIT

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/config/sections.hpp"

namespace tm163x {
namespace {

/// A list of different numbers below @p limit.
bytes read_order(const setting &value, unsigned limit, unsigned fewest, unsigned most)
{
	bytes order;

	for (const auto &item : value.list()) {
		const auto number = static_cast<std::uint8_t>(item.integer(0, limit - 1));

		if (std::find(order.begin(), order.end(), number) != order.end())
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
	// It is then another board, on which their LEDs belong to the digits.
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

	const unsigned known = wiring.digits();
	const unsigned count = digits->integer(1, most);

	if (order && count != known)
		digits->fail(fmt::format("is {}, but digit_order has {} entries; delete digits",
					 count, known));
	wiring.digit_order.resize(count);
	if (count > known)
		std::iota(wiring.digit_order.begin() + known, wiring.digit_order.end(), known);
}

void read_marks(const section &table, wiring_spec &wiring)
{
	const bool wired = wiring.segment_order.size() > eighth;
	const bool has_colon_room = wiring.digits() >= 3;

	if (const setting *marks = table.find("punctuation")) {
		wiring.marks = static_cast<punctuation>(
			marks->choice({ punctuation_names.begin(), punctuation_names.end() }));
		if (wiring.marks != punctuation::none && !wired)
			marks->fail("needs an eighth segment, which this chip or its segment_order "
				    "lacks; use \"none\"");
		if (wiring.marks == punctuation::colon && !has_colon_room)
			marks->fail("can be a colon only with 3 digits or more; use \"none\"");
	} else if (!wired || (wiring.marks == punctuation::colon &&
			      (!has_colon_room || table.find("colons")))) {
		wiring.marks = punctuation::none;
	}
}

led read_led(const section &table, const chip_info &chip)
{
	return { table.require("grid", "0").integer(0, chip.grids - 1),
		 table.require("bit", "7").integer(0, chip.segment_outputs().back()) };
}

void read_colons(const setting &colons, const chip_info &chip, wiring_spec &wiring)
{
	for (const auto &entry : colons.list()) {
		const section table = entry.table({ "after", "grid", "bit" });
		const unsigned after = table.require("after", "1").integer(0, wiring.digits() - 1);
		const led place = read_led(table, chip);
		const auto is_eighth_of = [&](unsigned digit) {
			return wiring.segment(digit, eighth) == place;
		};
		const bool is_own =
			wiring.marks == punctuation::colon && after == 1 && is_eighth_of(1);
		const bool is_half = wiring.dots_pair_after(after) &&
				     (is_eighth_of(after) || is_eighth_of(after + 1));

		if (const std::string role = role_of(wiring, place);
		    !role.empty() && !is_own && !is_half)
			entry.fail(fmt::format(
				"has grid {}, bit {}, which is already {}; choose another LED{}",
				place.grid, place.bit, role,
				role.starts_with("the dot") ? ", or list that digit in no_dot"
							    : ""));
		wiring.colons.push_back({ after, place });
	}
}

/// Released configs may put an indicator on a digit, so that is refused only in any other.
bool has_only_first_keys(const section &table, const display_config &display)
{
	return display.chip->modes.empty() && display.board->name != "lkm1638" &&
	       !table.find("colons") && !table.find("rotated") && !table.find("no_dot") &&
	       !table.find("common_anode");
}

void read_indicators(const section &table, const display_config &display, wiring_spec &wiring)
{
	const setting *indicators = table.find("indicators");
	std::map<std::string, setting> entries;

	for (const auto &entry :
	     indicators ? indicators->named_entries() : std::vector<setting>{}) {
		const section place = entry.table({ "grid", "bit" });
		const std::string name = lowercase(entry.key());

		if (name.empty() || printable(name) != name)
			entry.fail("is no name for an indicator; use printable characters");
		wiring.indicators[name] = read_led(place, *display.chip);
		entries.emplace(name, entry);
	}
	if (has_only_first_keys(table, display))
		return;
	for (const auto &[name, place] : wiring.indicators) {
		const std::string role = role_of(wiring, place);
		const std::string clash = fmt::format("has grid {}, bit {}, which is already {}",
						      place.grid, place.bit, role);

		if (role.empty())
			continue;
		if (entries.contains(name))
			entries.at(name).fail(clash + "; choose another LED");
		table.require("chip").report(fmt::format(
			"indicator {} of board {} {}; choose another LED, or board = \"straight8\"",
			name, display.board->name, clash));
	}
}

/// The more grids are in use, the fewer segment outputs a chip with modes has left.
void fit_to_mode(const section &table, const chip_info &chip, wiring_spec &wiring)
{
	const unsigned grids = grids_of(wiring.leds());
	const bytes outputs = chip.segment_outputs(grids);
	const auto lacks = [&](led place) {
		return std::find(outputs.begin(), outputs.end(), place.bit) == outputs.end();
	};
	const bool wants_eighth = table.find("segment_order") ||
				  (table.find("punctuation") && wiring.marks != punctuation::none);

	if (wiring.segment_order.size() > eighth && lacks(wiring.segment(0, eighth)) &&
	    !wants_eighth) {
		wiring.segment_order.pop_back();
		wiring.marks = punctuation::none;
	}
	for (const led place : wiring.leds())
		if (lacks(place))
			table.require("chip").fail(fmt::format(
				"{} has no bit {} while {} of its grids are in use; keep "
				"the segments, punctuation, colons and indicators to bits {}",
				chip.name, place.bit, grids, join_numbers(outputs, ", ")));
}

} // namespace

wiring_spec read_wiring(const section &table, const display_config &display)
{
	const chip_info &chip = *display.chip;
	wiring_spec wiring = stock_wiring(chip, *display.board);

	if (const setting *anode = table.find("common_anode"))
		read_common_anode(*anode, chip, wiring);
	read_digits(table,
		    wiring.common_anode ? chip.segment_outputs(chip.grids).back() + 1U : chip.grids,
		    wiring);
	if (const setting *order = table.find("segment_order"))
		wiring.segment_order = read_order(
			*order,
			wiring.common_anode ? chip.grids : chip.segment_outputs().back() + 1U, 7,
			8);
	read_marks(table, wiring);
	if (const setting *flip = table.find("flip"))
		wiring.flip = flip->boolean();
	if (const setting *rotated = table.find("rotated"))
		wiring.rotated = read_order(*rotated, wiring.digits(), 0, wiring.digits());
	if (const setting *no_dot = table.find("no_dot"))
		wiring.no_dot = read_order(*no_dot, wiring.digits(), 0, wiring.digits());
	if (const setting *colons = table.find("colons"))
		read_colons(*colons, chip, wiring);
	read_indicators(table, display, wiring);
	fit_to_mode(table, chip, wiring);
	return wiring;
}

} // namespace tm163x
