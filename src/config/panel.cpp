// SPDX-License-Identifier: MIT

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/config/sections.hpp"

namespace tm163x {
namespace {

bool suits(const board_info &board, const chip_info &chip)
{
	return board.chip.empty() ? board.digit_order.size() <= chip.grids &&
					    (board.marks == punctuation::none || chip.segments >= 8)
				  : board.chip == chip.name;
}

const board_info &read_board(const setting *value, const chip_info &chip)
{
	if (!value)
		return *find_board(chip.default_board);

	const board_info &board = all_boards()[value->choice(names_of(all_boards()))];
	std::vector<std::string> others;

	if (suits(board, chip))
		return board;
	for (const auto &other : all_boards())
		if (suits(other, chip))
			others.emplace_back(other.name);
	value->fail(fmt::format("{} is not one that a {} ({} grids of {} segments) can drive; use "
				"one of: {}",
				board.name, chip.name, chip.grids, chip.segments, join(others)));
}

/// A list of different outputs, of which the chip has @p outputs.
bytes read_order(const setting &value, unsigned outputs, unsigned fewest, unsigned most)
{
	bytes order;

	for (const auto &item : value.list()) {
		const auto output = static_cast<std::uint8_t>(item.integer(0, outputs - 1));

		if (std::find(order.begin(), order.end(), output) != order.end())
			value.fail(fmt::format("has {} twice; give each output once", output));
		order.push_back(output);
	}
	if (order.size() < fewest || order.size() > most)
		value.fail(
			fmt::format("has {} entries; give {} to {}", order.size(), fewest, most));
	return order;
}

void read_digits(const section &table, unsigned outputs, panel &wiring)
{
	const unsigned most = std::min(outputs, max_grids);
	const setting *order = table.find("digit_order");
	const setting *digits = table.find("digits");

	if (order)
		wiring.digit_order = read_order(*order, outputs, 1, most);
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

void read_marks(const section &table, panel &wiring)
{
	const bool wired = wiring.segment_order.size() == 8;
	const bool has_colon_room = wiring.digits() >= 3;

	if (const setting *marks = table.find("punctuation")) {
		wiring.marks = static_cast<punctuation>(
			marks->choice({ punctuation_names.begin(), punctuation_names.end() }));
		if (wiring.marks != punctuation::none && !wired)
			marks->fail("needs an eighth segment, which this chip or its segment_order "
				    "lacks; use \"none\"");
		if (wiring.marks == punctuation::colon && !has_colon_room)
			marks->fail("can be a colon only with 3 digits or more; use \"none\"");
	} else if (!wired || (wiring.marks == punctuation::colon && !has_colon_room)) {
		wiring.marks = punctuation::none;
	}
}

void read_indicators(const setting &indicators, const chip_info &chip, panel &wiring)
{
	for (const auto &entry : indicators.named_entries()) {
		const section place = entry.table({ "grid", "bit" });
		const std::string name = lowercase(entry.key());

		if (name.empty() || printable(name) != name)
			entry.fail("is no name for an indicator; use printable characters");
		wiring.indicators[name] = {
			place.require("grid", "0").integer(0, chip.grids - 1),
			place.require("bit", "7").integer(0, chip.segments - 1)
		};
	}
}

void read_font(const setting &font, panel &wiring)
{
	for (const auto &entry : font.entries()) {
		const std::u32string key = decode_utf8(entry.key());

		if (key.size() != 1)
			entry.fail("is not one character; write a line such as \"M\" = 0x55");
		wiring.font[key.front()] = static_cast<std::uint8_t>(entry.integer(0, 255));
	}
}

} // namespace

void read_panel(const section &table, display_config &display)
{
	const chip_info &chip = *display.chip;
	panel &wiring = display.wiring;

	display.board = &read_board(table.find("board"), chip);
	wiring = stock_panel(chip, *display.board);

	read_digits(table, wiring.transposed ? chip.segments : chip.grids, wiring);
	if (const setting *order = table.find("segment_order"))
		wiring.segment_order =
			read_order(*order, wiring.transposed ? chip.grids : chip.segments, 7, 8);
	read_marks(table, wiring);
	if (const setting *flip = table.find("flip"))
		wiring.flip = flip->boolean();
	if (const setting *dot = table.find("dot_as_colon"))
		wiring.dot_as_colon = dot->boolean();
	if (const setting *indicators = table.find("indicators"))
		read_indicators(*indicators, chip, wiring);
	if (const setting *font = table.find("font"))
		read_font(*font, wiring);
}

} // namespace tm163x
