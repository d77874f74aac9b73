// SPDX-License-Identifier: MIT

#include <algorithm>

#include "clients/ctl/identify/identify.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {
namespace {

bool has_all_indicators_of(const wiring_spec &wiring, const board_info &board)
{
	const auto is_in_wiring = [&](const board_indicator &indicator) {
		return wiring.indicators.contains(std::string(indicator.name));
	};

	return !board.indicators.empty() &&
	       std::all_of(board.indicators.begin(), board.indicators.end(), is_in_wiring);
}

/// Changing `common_anode` drops the indicators of a board.
bool keeps_indicators(const board_info &board, const wiring_spec &wiring)
{
	return wiring.common_anode == board.common_anode;
}

bool has_indicator_on_digits(const board_info &board, const wiring_spec &wiring)
{
	const auto is_on_digits = [&](const board_indicator &indicator) {
		return role_of(wiring, indicator.place).has_value();
	};

	return keeps_indicators(board, wiring) &&
	       std::any_of(board.indicators.begin(), board.indicators.end(), is_on_digits);
}

bool board_brings(const board_info &board, const std::string &name, led place)
{
	const auto is_the_same = [&](const board_indicator &indicator) {
		return indicator.name == name && indicator.place == place;
	};

	return std::any_of(board.indicators.begin(), board.indicators.end(), is_the_same);
}

std::string toml_list(const bytes &numbers)
{
	return '[' + join_numbers(numbers, ",") + ']';
}

std::string toml_list(const std::vector<colon_led> &colons)
{
	std::string text = "[\n";

	if (colons.empty())
		return "[]";
	for (const auto &[after, place] : colons)
		text += fmt::format("  {{ after = {}, grid = {}, bit = {} }},\n", after, place.grid,
				    place.bit);
	return text + ']';
}

/// Every key of the wiring is given, even at its default, so that no old value is left in force.
std::string wiring_lines(const std::string &display, const board_info &board,
			 const wiring_spec &wiring)
{
	const std::vector<std::string> lines{
		fmt::format("# Put these lines under [display.{}], below its chip and GPIOs and "
			    "above its",
			    display),
		"# pages and other tables, in place of any that it has.",
		fmt::format("board = \"{}\"", board.name),
		fmt::format("digits = {}", wiring.digits()),
		"digit_order = " + toml_list(wiring.digit_order),
		"segment_order = " + toml_list(wiring.segment_order),
		fmt::format("punctuation = \"{}\"", name_of(wiring.marks)),
		fmt::format("common_anode = {}", wiring.common_anode),
		"flip = false",
		"rotated = " + toml_list(wiring.rotated),
		"no_dot = " + toml_list(wiring.no_dot),
		"colons = " + toml_list(wiring.colons),
	};

	return join(lines, "\n");
}

std::string indicator_lines(const std::string &display, const board_info &board,
			    const wiring_spec &wiring)
{
	std::string entries;

	for (const auto &[name, place] : wiring.indicators) {
		if (keeps_indicators(board, wiring) && board_brings(board, name, place))
			continue;
		entries += fmt::format("\n{} = {{ grid = {}, bit = {} }}", string_literal(name),
				       place.grid, place.bit);
	}
	if (entries.empty())
		return fmt::format(
			"\n\n# If the file has a table [display.{}.indicators], delete it.",
			display);
	return fmt::format(
		"\n\n# Put this table at the end of the file, in place of any of that name.\n"
		"[display.{}.indicators]{}",
		display, entries);
}

std::string keypad_lines(const std::string &display, const key_names &keys)
{
	std::vector<std::string> entries;

	if (keys.empty())
		return "";
	for (const auto &[key, name] : keys)
		entries.push_back(fmt::format("{} = {}", key, string_literal(name)));
	return fmt::format("\n\n# The file has this table already. Put the names in it.\n"
			   "[display.{}.keypad]\nnames = {{ {} }}",
			   display, join(entries));
}

} // namespace

const board_info &choose_board(const chip_info &chip, const board_info &current,
			       const wiring_spec &wiring)
{
	for (const auto &board : all_boards())
		if (board.chip == chip.name && has_all_indicators_of(wiring, board))
			return board;
	// This one has no indicators to be in the way.
	if (has_indicator_on_digits(current, wiring))
		return *find_board("straight8");
	return current;
}

std::string config_lines(const std::string &display, const board_info &board,
			 const wiring_spec &wiring, const key_names &keys)
{
	return wiring_lines(display, board, wiring) + indicator_lines(display, board, wiring) +
	       keypad_lines(display, keys);
}

} // namespace tm163x::ctl
