// SPDX-License-Identifier: MIT

// What sets off an action: the `actions` tables of a display and of its pages, and their hooks.

#include <algorithm>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/keypad/event_names.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

[[noreturn]] void refuse_unknown_key(const setting &entry, const std::string &word,
				     const display_config &display, bool has_keypad)
{
	const std::vector<key_info> board_keys = list_keys(*display.chip, *display.board);

	entry.refuse_if_misplaced();
	if (!display.keypad || (!has_keypad && find_key(word, board_keys)))
		entry.fail(fmt::format(
			"names no key; for the keys of the board, add a line [display.{0}.keypad], "
			"or add the button under [display.{0}.buttons]",
			display.name));
	entry.fail("names no key; " + suggest(word, names_of(display.keypad->keys)));
}

key_action read_key_event(const setting &entry, const std::string &word)
{
	const std::vector<std::string> known(key_action_names.begin(), key_action_names.end());

	if (const auto event = enum_called<key_action>(known, word))
		return *event;
	entry.fail(
		fmt::format("has the unknown event {}; {}", in_quotes(word), suggest(word, known)));
}

milliseconds read_hold_time(const setting &entry, const std::string &text)
{
	milliseconds time{};

	with_error_context(entry, [&] { time = parse_duration(text, 1ms); });
	if (time < 100ms || time > 1min)
		entry.fail("must have a time from 100ms to 1m, with its unit, as in \"held 3s\"");
	return time;
}

/// @p words are those after the name of the key.
key_trigger read_event_words(const setting &entry, unsigned key, std::vector<std::string> words)
{
	key_trigger trigger{ key };

	if (words.empty())
		return trigger;
	trigger.event = read_key_event(entry, words.front());
	words.erase(words.begin());
	if (!words.empty() && trigger.event != key_action::held)
		entry.fail(fmt::format(
			"has {} after its event, and only held takes a time; delete that",
			in_quotes(words.front())));
	if (!words.empty())
		trigger.hold_time = read_hold_time(entry, join(words, " "));
	return trigger;
}

key_trigger read_trigger(const setting &entry, const display_config &display, bool has_keypad)
{
	const std::vector<std::string> words = split(lowercase(entry.key()));
	const std::vector<key_info> board_keys = list_keys(*display.chip, *display.board);

	const auto longest = std::min<std::ptrdiff_t>(std::ssize(words), max_key_name_bytes);

	// The name of a key may have several words, so the longest is tried first.
	for (auto name_end = words.begin() + longest; display.keypad && name_end != words.begin();
	     --name_end) {
		const std::string name = join({ words.begin(), name_end }, " ");
		auto key = find_key(name, display.keypad->keys);

		// A key that has been renamed still has its name on the board.
		if (!key && has_keypad)
			key = find_key(name, board_keys);
		if (key)
			return read_event_words(entry, *key, { name_end, words.end() });
	}
	refuse_unknown_key(entry, words.empty() ? "" : words.front(), display, has_keypad);
}

void refuse_event_that_is_off(const setting &entry, const key_trigger &trigger,
			      const gesture_times &times)
{
	// A `held` with a time of its own needs no long press.
	if (!trigger.event || trigger.hold_time)
		return;
	if (const char *zero_time = setting_against(*trigger.event, times))
		entry.fail(fmt::format(
			"can never happen, since the keypad has {} = 0; delete one of the two",
			zero_time));
}

/// @p trigger with its event and its time, even if its entry leaves those out.
key_trigger in_full(key_trigger trigger, const std::vector<key_entry> &entries,
		    const gesture_times &times)
{
	trigger.event = event_of(trigger, triggers_of(entries));
	if (trigger.event == key_action::held && !trigger.hold_time)
		trigger.hold_time = times.long_press;
	return trigger;
}

/// @p lines has the setting of each of @p entries.
void refuse_twin_entries(const std::vector<key_entry> &entries, const std::vector<setting> &lines,
			 const gesture_times &times)
{
	std::vector<key_trigger> earlier;

	for (std::size_t index = 0; index < entries.size(); index++) {
		const key_trigger trigger = in_full(entries[index].trigger, entries, times);
		const auto twin = std::find(earlier.begin(), earlier.end(), trigger);

		if (twin != earlier.end())
			lines[index].fail(fmt::format(
				"is the same event as {}; to do two things, give one entry a list",
				in_quotes(entries[static_cast<std::size_t>(twin - earlier.begin())]
						  .label)));
		earlier.push_back(trigger);
	}
}

/// Adds them to those of the display. @p page_number is 0 for the display's own table.
void read_key_entries(const setting &table, const display_config &display, bool has_keypad,
		      std::size_t page_number, config &result)
{
	const gesture_times times = display.keypad ? display.keypad->gestures : gesture_times{};
	const std::vector<setting> lines = table.entries();
	std::vector<key_entry> entries;

	for (const setting &line : lines) {
		const key_trigger trigger = read_trigger(line, display, has_keypad);

		refuse_event_that_is_off(line, trigger, times);
		entries.push_back({ line.key(), trigger, read_action(line, display, result) });
	}
	refuse_twin_entries(entries, lines, times);
	for (key_entry &entry : entries) {
		if (page_number != 0) {
			entry.label = fmt::format("page {}: {}", page_number, entry.label);
			entry.trigger.page =
				result.pages.at(display.name).at(page_number - 1).identity;
		}
		result.actions[display.name].push_back(std::move(entry));
	}
}

action_steps read_hook(const setting *value, const display_config &display, const config &settings)
{
	if (!value)
		return {};

	action_steps steps = read_action(*value, display, settings);

	for (const action_step &step : steps)
		if (step.command && step.command->verb == command_verb::snooze)
			value->fail(fmt::format(
				"cannot snooze; give that to a key, under [display.{}.actions]",
				display.name));
	return steps;
}

void read_actions_of_pages(const setting &pages, const display_config &display, bool has_keypad,
			   config &result)
{
	const std::vector<setting> entries = one_or_list(pages);

	for (std::size_t index = 0; index < entries.size(); index++) {
		const section table = entries[index].table(page_keys());
		page_config &page = result.pages.at(display.name).at(index);

		page.on_end = read_hook(table.find("on_end"), display, result);
		page.on_start = read_hook(table.find("on_start"), display, result);
		if (const setting *actions = table.find("actions"))
			read_key_entries(*actions, display, has_keypad, index + 1, result);
	}
}

} // namespace

std::vector<key_trigger> triggers_of(const std::vector<key_entry> &entries)
{
	std::vector<key_trigger> triggers;

	for (const key_entry &entry : entries) {
		triggers.push_back(entry.trigger);
		for (const action_step &step : entry.steps)
			if (!step.command)
				triggers.back().runs_command = true;
	}
	return triggers;
}

void read_actions(const setting &entry, config &result)
{
	const section table = entry.table(display_keys());
	const display_config &display = *result.find_display(entry.key());
	const bool has_keypad = table.find("keypad") != nullptr;

	if (const setting *actions = table.find("actions"))
		read_key_entries(*actions, display, has_keypad, /*page_number=*/0, result);
	if (const setting *pages = table.find("page"))
		read_actions_of_pages(*pages, display, has_keypad, result);
}

} // namespace tm163x
