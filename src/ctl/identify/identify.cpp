// SPDX-License-Identifier: MIT

#include <fmt/format.h>

#include "tm163x/chip/keys.hpp"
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

	for (const led each : lit)
		light(chip, each, ram);
	display.show({ .kind = content_kind::ram,
		       .frames = { bytes(ram.begin(), ram.begin() + chip.ram_size()) },
		       .options = over_everything() });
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

/// Only the board says whether the wiring is transposed, so that alone can make it change.
const board_info &choose_board(const chip_info &chip, const board_info &current,
			       const panel &wiring)
{
	if (current.transposed == wiring.transposed)
		return current;
	for (const auto &board : all_boards())
		if (board.transposed == wiring.transposed &&
		    board.digit_order.size() == chip.grids &&
		    (board.chip.empty() || board.chip == chip.name))
			return board;
	throw failure(cause::other, fmt::format("a {} wired this way is not supported", chip.name));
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

std::string config_lines(const std::string &display, const board_info &board, const panel &wiring,
			 const key_names &keys)
{
	std::vector<std::string> names;
	std::string text = fmt::format(
		"# Put these in [display.{}], in place of any that it has.\nboard = \"{}\"\n"
		"digits = {}\ndigit_order = {}\nsegment_order = {}\npunctuation = \"{}\"\nflip = "
		"false",
		display, board.name, wiring.digits(), json(wiring.digit_order).text(),
		json(wiring.segment_order).text(), name_of(wiring.marks));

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

	const panel wiring =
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
