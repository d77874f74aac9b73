// SPDX-License-Identifier: MIT

#include "clients/ctl/identify/identify.hpp"

#include "clients/client/signals.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/ctl/line_reader.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/selftest/key_reservation.hpp"
#include "clients/ctl/visibility.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/chip/key_codes.hpp"

namespace tm163x::ctl {
namespace {

std::string take_answer(line_reader &input)
{
	const auto line = input.next();

	if (!line)
		throw failure(cause::bad_input, "the input ended before the last question");
	return printable(trim(visible_text(*line)));
}

method_call light_only(const std::string &display, const chip_info &chip,
		       const std::vector<led> &lit)
{
	ram_image ram{};
	option_map options = over_everything();

	options["grids"] = std::int64_t{ grids_of(lit) };
	for (const led each : lit)
		light(chip, each, ram);
	return calls::show(display,
			   { .kind = &kinds::ram,
			     .frames = { bytes(ram.begin(), ram.begin() + chip.ram_size()) },
			     .options = options });
}

/// The keys have the numbers of the board that the config has now. Buttons have names already.
key_names ask_key_names(daemon_proxy &daemon, const display_state &display, line_reader &input)
{
	std::optional<key_signal> pressed;
	key_names names;
	key_listener keys(daemon.bus(), [&](const key_signal &signal) {
		const bool is_on_board = signal.path == display_path(display.name) &&
					 signal.key < display.chip_key_count();

		if (is_on_board && signal.event == "pressed" && !pressed)
			pressed = signal;
	});

	daemon.call(calls::check_keys_allowed(display.name));
	while (true) {
		prompt("Press a key on the board (Enter: no more keys): ");

		const bool line_was_typed = input.wait([&] { return pressed.has_value(); });

		if (line_was_typed)
			break;
		prompt(fmt::format("\nThat is key {}, {}. Its name? ", pressed->key,
				   printable(pressed->name)));

		const std::string name = take_answer(input);

		if (!name.empty())
			names[pressed->key] = name;
		pressed.reset();
	}
	// Take the line that ended the loop.
	input.next();
	return names;
}

/// Turns the key numbers of one board into those of another.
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

} // namespace

int run_identify(const arguments &args)
{
	daemon_proxy daemon(args.session);
	const display_state state = borrow_display(daemon, args);
	const key_reservation reservation(daemon, state);
	const chip_info *chip = find_chip(state.chip);
	const board_info *current = find_board(state.board);
	line_reader input(daemon.loop());
	key_names keys;

	if (!chip || !current)
		throw failure(cause::other,
			      "the daemon is newer than this program; update tm163xctl");

	const wiring_spec wiring =
		ask_wiring(*chip, [&](const std::vector<led> &lit, const std::string &question) {
			daemon.call(light_only(state.name, *chip, lit));
			prompt(question + ' ');
			return lowercase(take_answer(input));
		});
	const board_info &board = choose_board(*chip, *current, wiring);

	daemon.call(calls::dismiss(state.name, top_priority));
	if (state.chip_key_count() == 0)
		prompt(fmt::format("If the board has keys, add a [display.{}.keypad] line to the "
				   "config and run this again.\n",
				   state.name));
	else
		keys = renumber(ask_key_names(daemon, state, input), list_keys(*chip, *current),
				list_keys(*chip, board));

	const std::string text = config_lines(state.name, board, wiring, keys);

	if (args.json)
		print_json({ { "ok", true }, { "config", text + '\n' } });
	else
		print_line('\n' + text);
	return 0;
}

} // namespace tm163x::ctl
