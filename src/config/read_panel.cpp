// SPDX-License-Identifier: MIT

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/sections.hpp"

namespace tm163x {
namespace {

bool can_drive(const chip_info &chip, const board_info &board)
{
	if (!board.chip.empty())
		return board.chip == chip.name;

	const std::size_t segments = board.marks == punctuation::none ? 7 : 8;

	return board.digit_order.size() <= chip.grids && segments <= chip.segment_outputs().size();
}

const board_info &read_board(const setting *value, const chip_info &chip)
{
	if (!value)
		return *find_board(chip.default_board);

	const board_info &board = all_boards()[value->choice(names_of(all_boards()))];
	std::vector<std::string> others;

	if (can_drive(chip, board))
		return board;
	for (const auto &other : all_boards())
		if (can_drive(chip, other))
			others.emplace_back(other.name);
	value->fail(fmt::format("{} is not one that a {} ({} grids of {} segments) can drive; use "
				"one of: {}",
				board.name, chip.name, chip.grids, chip.segment_outputs().size(),
				join(others)));
}

void read_font(const setting &font, led_panel &panel)
{
	for (const auto &entry : font.entries()) {
		const std::u32string key = decode_utf8(entry.key());

		entry.refuse_if_misplaced();
		if (key.size() != 1)
			entry.fail("is not one character; write a line such as \"M\" = 0x55");
		panel.font[key.front()] = static_cast<std::uint8_t>(entry.integer(0, 255));
	}
}

} // namespace

void read_panel(const section &table, display_config &display)
{
	const chip_info &chip = *display.chip;
	led_panel &panel = display.panel;

	display.board = &read_board(table.find("board"), chip);
	display.wiring = read_wiring(table, display);
	panel = make_panel(chip, display.wiring);
	if (const setting *dot = table.find("dot_as_colon"))
		panel.dot_as_colon = dot->boolean();
	if (const setting *font = table.find("font"))
		read_font(*font, panel);
}

} // namespace tm163x
