// SPDX-License-Identifier: MIT

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/chip/key_codes.hpp"
#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/identify/questions.hpp"
#include "tm163x/ctl/line_reader.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/visibility.hpp"

namespace tm163x::ctl {
namespace {

using key_names = std::map<unsigned, std::string>;

std::string take_answer(line_reader &input)
{
	const auto line = input.next();

	if (!line)
		throw failure(cause::bad_input, "the input ended before the last question");
	return printable(trim(visible_text(*line)));
}

void light_only(display_proxy &display, const chip_info &chip, const std::vector<led> &lit)
{
	ram_image ram{};
	option_map options = over_everything();

	options["grids"] = std::int64_t{ grids_of(lit) };
	for (const led each : lit)
		light(chip, each, ram);
	display.show({ .kind = &kinds::ram,
		       .frames = { bytes(ram.begin(), ram.begin() + chip.ram_size()) },
		       .options = options });
}

/// By the configured board's key numbers.
key_names ask_key_names(display_proxy &display, line_reader &input)
{
	std::optional<key_signal> pressed;
	key_names names;

	display.on_key([&](const key_signal &signal) {
		if (signal.event == "pressed" && !pressed)
			pressed = signal;
	});
	for (;; pressed.reset()) {
		prompt("Press a key on the board (Enter: no more keys): ");
		if (input.wait([&] { return pressed.has_value(); }))
			break;
		prompt(fmt::format("\nThat is key {}, {}. Its name? ", pressed->key,
				   printable(pressed->name)));
		if (const std::string name = take_answer(input); !name.empty())
			names[pressed->key] = name;
	}
	input.next();
	display.on_key(nullptr);
	return names;
}

/// One whose own indicators have all been found; or else the present one, unless its are in the
/// way.
const board_info &choose_board(const chip_info &chip, const board_info &current,
			       const wiring_spec &wiring)
{
	const auto is_found = [&](const board_indicator &each) {
		return wiring.indicators.contains(std::string(each.name));
	};
	const auto is_taken = [&](const board_indicator &each) {
		return wiring.common_anode == current.common_anode &&
		       role_of(wiring, each.place).has_value();
	};

	for (const auto &board : all_boards())
		if (board.chip == chip.name && !board.indicators.empty() &&
		    std::all_of(board.indicators.begin(), board.indicators.end(), is_found))
			return board;
	return std::any_of(current.indicators.begin(), current.indicators.end(), is_taken)
		       ? *find_board("straight8")
		       : current;
}

key_names renumber(const key_names &names, const std::vector<key_info> &from,
		   const std::vector<key_info> &to)
{
	key_names result;

	for (const auto &[key, name] : names)
		for (unsigned number = 0; number < to.size(); number++)
			if (to[number].place == from.at(key).place)
				result[number] = name;
	return result;
}

std::string wiring_lines(const board_info &board, const wiring_spec &wiring)
{
	std::string text = fmt::format("board = \"{}\"\ndigits = {}\ndigit_order = {}\n"
				       "segment_order = {}\npunctuation = \"{}\"\nflip = false",
				       board.name, wiring.digits(), json(wiring.digit_order).text(),
				       json(wiring.segment_order).text(), name_of(wiring.marks));

	if (wiring.common_anode != board.common_anode)
		text += fmt::format("\ncommon_anode = {}", wiring.common_anode);
	if (!wiring.rotated.empty())
		text += "\nrotated = " + json(wiring.rotated).text();
	if (!wiring.no_dot.empty())
		text += "\nno_dot = " + json(wiring.no_dot).text();
	if (wiring.colons.empty())
		return text;
	text += "\ncolons = [";
	for (const auto &[after, place] : wiring.colons)
		text += fmt::format("\n  {{ after = {}, grid = {}, bit = {} }},", after, place.grid,
				    place.bit);
	return text + "\n]";
}

std::string config_lines(const std::string &display, const board_info &board, wiring_spec wiring,
			 const key_names &keys)
{
	std::vector<std::string> names;
	std::string text =
		fmt::format("# Put these in [display.{}], in place of any that it has.\n{}",
			    display, wiring_lines(board, wiring));

	// The board brings its own.
	for (const auto &[name, place] : board.indicators)
		if (const auto own = wiring.indicators.find(std::string(name));
		    own != wiring.indicators.end() && own->second == place &&
		    wiring.common_anode == board.common_anode)
			wiring.indicators.erase(own);
	if (!wiring.indicators.empty())
		text += fmt::format("\n\n[display.{}.indicators]", display);
	for (const auto &[name, place] : wiring.indicators)
		text += fmt::format("\n{} = {{ grid = {}, bit = {} }}", string_literal(name),
				    place.grid, place.bit);
	for (const auto &[key, name] : keys)
		names.push_back(fmt::format("{} = {}", key, string_literal(name)));
	if (!names.empty())
		text += fmt::format("\n\n[display.{}.keypad]\nnames = {{ {} }}", display,
				    join(names));
	return text;
}

} // namespace

int run_identify(const arguments &args)
{
	daemon_proxy daemon(args.session);
	const display_state state = borrow_display(daemon, args);
	const chip_info *chip = find_chip(state.chip);
	const board_info *current = find_board(state.board);
	display_proxy display(daemon, state.name);
	line_reader input(daemon.loop());
	key_names keys;

	if (!chip || !current)
		throw failure(cause::other,
			      "the daemon is newer than this program; update tm163xctl");

	const wiring_spec wiring =
		ask_wiring(*chip, [&](const std::vector<led> &lit, const std::string &question) {
			light_only(display, *chip, lit);
			prompt(question + ' ');
			return lowercase(take_answer(input));
		});
	const board_info &board = choose_board(*chip, *current, wiring);

	display.dismiss(top_priority);
	if (state.keys.empty())
		prompt(fmt::format("If the board has keys, add a [display.{}.keypad] line to the "
				   "config and run this again.\n",
				   state.name));
	else
		keys = renumber(ask_key_names(display, input), list_keys(*chip, *current),
				list_keys(*chip, board));

	const std::string text = config_lines(state.name, board, wiring, keys);

	if (args.json)
		print_json({ { "ok", true }, { "config", text + '\n' } });
	else
		print_line('\n' + text);
	return 0;
}

} // namespace tm163x::ctl
