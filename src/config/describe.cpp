// SPDX-License-Identifier: MIT

// What the daemon made of a config, in words.

#include <bit>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/config/mqtt_config.hpp"
#include "tm163x/config/page_config.hpp"

namespace tm163x {
namespace {

std::string describe_lines(const display_config &display)
{
	const line_config &lines = display.lines;
	const char *clk_drive = lines.clk_drive == drive::push_pull ? "push-pull" : "open-drain";
	std::string text = fmt::format("  wires: clk {} ({}), dio {}", printable(lines.clk.label()),
				       clk_drive, printable(lines.dio.label()));

	if (lines.stb)
		text += ", stb " + printable(lines.stb->label());
	if (!lines.controller.empty())
		text += " on " + printable(lines.controller);
	return text + '\n';
}

std::string describe_timing(const wire_options &wire)
{
	std::string edges = "auto";

	if (wire.edge_delay)
		edges = fmt::format("{} us an edge", *wire.edge_delay / 1.0us);
	return fmt::format("  timing: {}, refresh every {} ms\n", edges, wire.refresh.count());
}

std::string describe_panel(const wiring_spec &wiring, const led_panel &panel)
{
	std::string text =
		fmt::format("  digits: order {}, segments {}, punctuation {}",
			    join_numbers(wiring.digit_order, ","),
			    join_numbers(wiring.segment_order, ","), name_of(wiring.marks));

	if (panel.dot_as_colon)
		text += " (also for a dot)";
	if (wiring.flip)
		text += ", flipped";
	if (!wiring.rotated.empty())
		text += ", rotated " + join_numbers(wiring.rotated, ",");
	if (wiring.common_anode)
		text += ", common anode";
	text += '\n';

	if (!wiring.no_dot.empty())
		text += "  no dot on: " + join_numbers(wiring.no_dot, ",") + '\n';
	for (const auto &[after, place] : wiring.colons)
		text += fmt::format("  colon after digit {}: grid {}, bit {}\n", after, place.grid,
				    place.bit);
	for (const auto &[name, place] : panel.indicators)
		text += fmt::format("  indicator {}: grid {}, bit {}\n", name, place.grid,
				    place.bit);
	for (const auto &[c, segments] : panel.font)
		text += fmt::format("  glyph {}: {:#04x}\n", in_quotes(encode_utf8({ &c, 1 })),
				    segments);
	return text;
}

std::string describe_buttons(const std::vector<button_config> &buttons)
{
	std::vector<std::string> entries;

	entries.reserve(buttons.size());
	for (const button_config &button : buttons)
		entries.push_back(fmt::format("{} on {} (active {})", button.name,
					      printable(button.line.label()),
					      button.is_active_high ? "high" : "low"));
	return entries.empty() ? "" : "  buttons: " + join(entries) + '\n';
}

std::string describe_keypad(const keypad_config &keypad, poll_rate poll)
{
	std::string polling = fmt::format("{} ms", poll.active.count());
	std::vector<std::string> keys;

	if (poll.idle != poll.active)
		polling += fmt::format(" ({} when idle)", poll.idle.count());
	for (unsigned key = 0; key < keypad.keys.size(); key++) {
		std::string text = fmt::format("{} {}", key, keypad.keys[key].name);

		if (keypad.input.contains(key))
			text += fmt::format(" ({})", keypad.input.at(key));
		keys.push_back(text);
	}
	return fmt::format("  keypad: poll {}, long press {} ms, repeat {} ms, double click {} ms\n"
			   "  keys: {}\n",
			   polling, keypad.gestures.long_press.count(),
			   keypad.gestures.repeat.count(), keypad.gestures.double_click.count(),
			   join(keys));
}

std::string describe_first_brightness(const presets &initial)
{
	for (const auto &[time, entry] : initial.schedule)
		if (entry.brightness)
			return "as the schedule says";
	return std::to_string(initial.brightness);
}

std::string describe_variable(const variable_spec &variable)
{
	std::string text = fmt::format("  variable {}: {}, at first {}", variable.name,
				       describe(variable.type), variable.format(variable.initial));

	if (variable.type == variable_type::number)
		text += fmt::format(", from {} to {}{}", variable.min, variable.max,
				    variable.wraps ? " and round" : "");
	return text + '\n';
}

std::string describe_schedule(const weekly_schedule &schedule)
{
	std::vector<std::string> entries;

	for (const auto &[time, entry] : schedule)
		entries.push_back(describe(time, entry));
	return entries.empty() ? "" : "  schedule: " + join(entries) + '\n';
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
		text += describe_lines(display);
		text += describe_timing(display.wire);
		text += describe_panel(display.wiring, display.panel);
		if (const display_mode *mode = display.chip->mode_for(display.panel.grids))
			text += fmt::format("  mode: {} grids of {} segments\n", mode->grids,
					    std::popcount(mode->segment_bits));
		text += fmt::format("  at start: brightness {}, text {}; at exit: {}\n",
				    describe_first_brightness(display.initial),
				    in_quotes(display.initial.text),
				    display.blank_on_exit ? "blank" : "keep");
		text += describe_buttons(display.buttons);
		if (display.keypad)
			text += describe_keypad(*display.keypad,
						display.wire.poll.value_or(poll_rate{}));
		text += describe_schedule(display.initial.schedule);
		for (const variable_spec &variable : settings.variables_of(display.name))
			text += describe_variable(variable);
		if (const auto pages = settings.pages.find(display.name);
		    pages != settings.pages.end())
			for (const auto &page : pages->second)
				text += "  page: " + describe(page) + '\n';
		if (settings.actions.contains(display.name))
			for (const key_entry &entry : settings.actions.at(display.name))
				text += fmt::format("  action for {}: {}\n", printable(entry.label),
						    describe(entry.steps));
	}
	if (settings.mqtt)
		text += "mqtt: " + describe(*settings.mqtt) + '\n';
	for (const auto &[display, keys] : settings.keys_on_mqtt.value_or(mqtt_keys{}).by_display)
		text += fmt::format("  keys of {}: {}\n", display,
				    printable(join({ keys.begin(), keys.end() })));
	if (settings.displays.empty())
		text += "no displays\n";
	return text;
}

std::string describe(const broker_address &broker)
{
	const bool is_ipv6 = broker.host.find(':') != std::string::npos;

	return fmt::format("{}://{}:{}", broker.uses_tls ? "mqtts" : "mqtt",
			   is_ipv6 ? '[' + broker.host + ']' : broker.host, broker.port);
}

std::string describe(const mqtt_config &mqtt)
{
	std::string text = describe(mqtt.broker);

	if (!mqtt.username.empty())
		text += " as " + string_literal(mqtt.username);
	if (!mqtt.password_file.empty())
		text += ", password in " + printable(mqtt.password_file);
	if (!mqtt.ca_file.empty())
		text += ", trusting " + printable(mqtt.ca_file);
	if (!mqtt.cert_file.empty())
		text += fmt::format(", certificate {} with private key {}",
				    printable(mqtt.cert_file), printable(mqtt.key_file));
	if (!mqtt.client_id.empty())
		text += ", client id " + string_literal(mqtt.client_id);
	text += ", topic " + (mqtt.base_topic.empty() ? "tm163x/HOSTNAME" : mqtt.base_topic);
	if (mqtt.discovery_prefix.empty())
		return text + ", no discovery";
	return text + ", discovery under " + mqtt.discovery_prefix;
}

} // namespace tm163x
