// SPDX-License-Identifier: MIT

#include <fmt/format.h>
#include <libevdev/libevdev.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x {
namespace {

std::string numbers(const bytes &order)
{
	std::vector<std::string> items;

	for (const auto item : order)
		items.push_back(std::to_string(item));
	return join(items, ",");
}

std::string describe_lines(const display_config &display)
{
	const line_config &lines = display.lines;
	const auto &delay = display.wire.edge_delay;

	return fmt::format("  lines: clk {} ({}), dio {}{}{}\n  timing: {}, refresh every {} ms\n",
			   printable(lines.clk.label()),
			   lines.clk_drive == drive::push_pull ? "push-pull" : "open-drain",
			   printable(lines.dio.label()),
			   lines.stb ? ", stb " + printable(lines.stb->label()) : "",
			   lines.controller.empty() ? "" : " on " + printable(lines.controller),
			   delay ? fmt::format("{} us an edge", *delay / 1.0us) : "auto",
			   display.wire.refresh.count());
}

std::string describe_panel(const panel &wiring)
{
	std::string text = fmt::format(
		"  digits: order {}, segments {}, punctuation {}{}{}\n",
		numbers(wiring.digit_order), numbers(wiring.segment_order), name_of(wiring.marks),
		wiring.dot_as_colon ? " (also for a dot)" : "", wiring.flip ? ", flipped" : "");

	for (const auto &[name, place] : wiring.indicators)
		text += fmt::format("  indicator {}: grid {}, bit {}\n", name, place.grid,
				    place.bit);
	for (const auto &[c, segments] : wiring.font)
		text += fmt::format("  glyph {}: {:#04x}\n", in_quotes(encode_utf8({ &c, 1 })),
				    segments);
	return text;
}

std::string describe_keypad(const keypad_config &keypad, poll_rate poll)
{
	std::vector<std::string> keys;

	for (unsigned key = 0; key < keypad.keys.size(); key++) {
		keys.push_back(fmt::format("{} {}", key, keypad.keys[key].name));
		if (keypad.input.contains(key))
			keys.back() += fmt::format(" ({})", libevdev_event_code_get_name(
								    EV_KEY, keypad.input.at(key)));
	}
	return fmt::format(
		"  keypad: poll {} ms{}, long press {} ms, repeat {} ms, double click {} "
		"ms\n  keys: {}\n",
		poll.active.count(),
		poll.idle == poll.active ? "" : fmt::format(" ({} when idle)", poll.idle.count()),
		keypad.gestures.long_press.count(), keypad.gestures.repeat.count(),
		keypad.gestures.double_click.count(), join(keys));
}

} // namespace

std::string describe(const config &settings)
{
	const realtime_options &realtime = settings.realtime;
	std::string text =
		fmt::format("daemon: realtime priority {}, {}\n", realtime.priority,
			    realtime.cpu ? fmt::format("CPU {}", *realtime.cpu) : "any CPU");

	for (const auto &display : settings.displays) {
		text += fmt::format("{}: {} on a {} board\n", display.name, display.chip->name,
				    display.board->name);
		text += describe_lines(display) + describe_panel(display.wiring);
		text += fmt::format("  at start: brightness {}, text {}; at exit: {}\n",
				    display.initial.brightness, in_quotes(display.initial.text),
				    display.blank_on_exit ? "blank" : "keep");
		if (display.keypad)
			text += describe_keypad(*display.keypad, *display.wire.poll);
	}
	return settings.displays.empty() ? text + "no displays\n" : text;
}

} // namespace tm163x
