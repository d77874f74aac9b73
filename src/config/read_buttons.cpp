// SPDX-License-Identifier: MIT

#include <algorithm>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

/// Several buttons may be on one line of the file, and their order gives them their numbers.
std::vector<setting> in_written_order(std::vector<setting> entries)
{
	std::stable_sort(entries.begin(), entries.end(), [](const setting &a, const setting &b) {
		return a.node().source().begin < b.node().source().begin;
	});
	return entries;
}

/// A setting that is added at the end of the file lands in this table, and would pass for a button.
void refuse_stray_setting(const setting &entry, const display_config &display)
{
	const std::string name = lowercase(entry.key());

	// These two are always tables, so `page = 17` can only be a button.
	if (entry.node().is_table() || name == "page" || name == "variables")
		return;
	if (contains(display_keys(), name))
		entry.fail(fmt::format("is a setting of the display; move it up under "
				       "[display.{}], or for a button write {} = {{ line = ... }}",
				       display.name, name));
	if (contains(keypad_keys(), name))
		entry.fail(
			fmt::format("is a setting of the keypad; put it under [display.{}.keypad]",
				    display.name));
}

void check_button_name(const setting &entry, const display_config &display)
{
	const std::string &name = entry.key();
	const auto refuse_if_among = [&](const std::vector<key_info> &keys) {
		for (std::size_t key = 0; key < keys.size(); key++)
			if (lowercase(keys[key].name) == lowercase(name))
				entry.fail(fmt::format(
					"is already the name of key {}; rename the button", key));
	};

	if (!is_key_name(name) || trim(name) != name)
		entry.fail("cannot be the name of a button; use 1 to 64 letters, such as top");
	if (to_number<unsigned>(name))
		entry.fail(
			"is a number; write the button's name and then its GPIO, such as top = 17");
	if (!display.wire.poll)
		return;
	// A key that has been renamed still goes by the board's name too.
	refuse_if_among(display.keypad->keys);
	refuse_if_among(list_keys(*display.chip, *display.board));
}

void warn_of_fixed_pull_up(const setting &line, const button_config &button,
			   const display_config &display)
{
	const bool is_on_header =
		display.lines.controller.empty() || is_pi_header(display.lines.controller);
	const unsigned gpio = button.line.offset.value_or(0);
	const bool is_i2c_line = gpio == 2 || gpio == 3;

	if (button.is_active_high && is_on_header && is_i2c_line)
		line.warn(fmt::format(
			"a Pi has a fixed pull-up on {}, so this button is always down; wire it "
			"to ground and delete active, or use another GPIO",
			button.line.label()));
}

button_config read_button(const setting &entry, std::span<const display_config> earlier,
			  const display_config &display)
{
	setting line = entry;
	bool is_active_high = false;
	milliseconds debounce{};

	if (entry.node().is_table()) {
		const section table = entry.table({ "line", "active", "debounce_ms" });

		line = table.require("line", "17");
		is_active_high = table.choice("active", { "low", "high" }) == 1;
		debounce = read_duration(table, "debounce_ms", 0ms, 10s, 0ms);
	}

	button_config button{ entry.key(), read_line(line), is_active_high, debounce };

	check_button_line(line, button.line, earlier, display);
	warn_of_fixed_pull_up(line, button, display);
	return button;
}

} // namespace

void read_buttons(const setting &buttons, std::span<const display_config> earlier,
		  display_config &display)
{
	for (const setting &entry : in_written_order(buttons.named_entries())) {
		const auto place = static_cast<unsigned>(display.buttons.size());

		if (place == max_keys)
			entry.fail(
				fmt::format("is one button too many; the limit is {}", max_keys));
		refuse_stray_setting(entry, display);
		check_button_name(entry, display);
		display.buttons.push_back(read_button(entry, earlier, display));
		if (!display.keypad)
			display.keypad.emplace();
		display.keypad->keys.push_back({ place, entry.key(), key_source::buttons,
						 display.buttons.back().debounce });
	}
}

} // namespace tm163x
