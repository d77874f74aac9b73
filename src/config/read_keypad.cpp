// SPDX-License-Identifier: MIT

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr milliseconds longest_gesture = 1min;

/// The entries of a table that has one for each of some keys, by their numbers. @p table may be
/// null. A key goes by its name in @p keys, or else by the one that it has on the board.
std::map<unsigned, setting> by_key(const setting *table, const std::vector<key_info> &keys,
				   const std::vector<key_info> &board_keys)
{
	std::map<unsigned, setting> result;

	if (!table)
		return result;
	for (const auto &entry : table->entries()) {
		// Here a number is always a key's number, even if another key has it as its name.
		auto key = to_number<unsigned>(trim(entry.key()));

		if (!key)
			key = find_key(entry.key(), keys);
		if (!key)
			key = find_key(entry.key(), board_keys);
		if (!key || *key >= keys.size()) {
			entry.refuse_if_misplaced();
			entry.fail(fmt::format(
				"is not a key of this board; use 0 to {}, or a name such as {}",
				keys.size() - 1, in_quotes(keys.front().name)));
		}
		if (result.contains(*key))
			entry.fail("is given twice; delete one");
		result.emplace(*key, entry);
	}
	return result;
}

std::string read_key_name(const setting &value)
{
	std::string name = value.text();

	if (!is_key_name(name))
		value.fail("must be a name of 1 to 64 bytes, without control characters");
	return name;
}

std::string read_input_name(const setting &value, input_key_check is_input_key)
{
	std::string name = uppercase(trim(value.text()));

	if (!is_input_key || is_input_key(name))
		return name;

	const std::string prefixed = "KEY_" + name;
	std::string advice = "use a name from linux/input-event-codes.h, such as KEY_VOLUMEUP";

	if (is_input_key(prefixed))
		advice = "did you mean " + in_quotes(prefixed) + '?';
	value.report(fmt::format("unknown input key {}; {}", in_quotes(name), advice));
}

void read_keypad(const section &table, display_config &display)
{
	const std::vector<key_info> board_keys = list_keys(*display.chip, *display.board);
	keypad_config result{ board_keys };
	gesture_times &times = result.gestures;

	display.wire.poll.emplace();
	if (const setting *poll = table.find("poll_ms")) {
		const milliseconds period = read_duration(*poll, 5ms, 1s);

		display.wire.poll->active = period;
		display.wire.poll->idle = period;
	}
	times.long_press =
		read_duration(table, "long_press_ms", 0ms, longest_gesture, times.long_press);
	times.repeat = read_duration(table, "repeat_ms", 0ms, longest_gesture, times.repeat);
	times.double_click =
		read_duration(table, "double_click_ms", 0ms, longest_gesture, times.double_click);

	for (const auto &[key, value] : by_key(table.find("names"), result.keys, board_keys))
		result.keys[key].name = read_key_name(value);
	display.keypad = std::move(result);
}

void read_input_keys(const section &table, input_key_check is_input_key, display_config &display)
{
	const std::vector<key_info> board_keys = list_keys(*display.chip, *display.board);
	keypad_config &keypad = *display.keypad;

	for (const auto &[key, value] : by_key(table.find("input"), keypad.keys, board_keys))
		keypad.input[key] = read_input_name(value, is_input_key);
}

} // namespace

std::vector<std::string> keypad_keys()
{
	return { "poll_ms", "names", "long_press_ms", "repeat_ms", "double_click_ms", "input" };
}

bool is_key_name(const std::string &name)
{
	return !name.empty() && name.size() <= max_key_name_bytes && is_plain_line(name);
}

void read_keys(const section &table, std::span<const display_config> earlier,
	       input_key_check is_input_key, display_config &display)
{
	const setting *keypad = table.find("keypad");

	if (keypad)
		read_keypad(keypad->table(keypad_keys()), display);
	if (const setting *buttons = table.find("buttons"))
		read_buttons(*buttons, earlier, display);
	// This comes last, since it may name a button.
	if (keypad)
		read_input_keys(keypad->table(keypad_keys()), is_input_key, display);
}

} // namespace tm163x
