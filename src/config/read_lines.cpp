// SPDX-License-Identifier: MIT

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/config/sections.hpp"
#include "tm163x/gpio/pi_header.hpp"

namespace tm163x {
namespace {

/// The 16 of "PIN16", "PIN 16", "PIN #16" and the like.
std::optional<std::uint16_t> number_after(std::string_view name, std::string_view word)
{
	if (!name.starts_with(word))
		return std::nullopt;
	return to_number<std::uint16_t>(
		name.substr(std::min(name.find_first_not_of(" \t#:-.", word.size()), name.size())));
}

unsigned read_pin(const setting &value, unsigned pin)
{
	const auto offset = line_at_pin(pin);

	if (!offset)
		value.fail(fmt::format("must be a GPIO pin, but {}; choose another",
				       describe_pin(pin)));
	return *offset;
}

line_ref read_line(const setting &value)
{
	if (value.number() || !value.node().is_string())
		return { "", value.integer(0, UINT16_MAX) };

	const std::string name = uppercase(trim(value.text()));

	if (name.empty())
		value.fail("is empty; give a line's offset, such as 23, or its name");
	if (const auto offset = number_after(name, "GPIO"))
		return { fmt::format("GPIO{}", *offset), *offset };
	if (const auto offset = number_after(name, "BCM"))
		return { name, *offset };
	for (const char *word : { "PIN", "BOARD", "PHYSICAL", "PHYSICAL PIN", "HEADER PIN", "J8" })
		if (const auto pin = number_after(name, word);
		    pin && *pin >= 1 && *pin <= header_pins)
			return { name, read_pin(value, *pin) };
	return { name, std::nullopt };
}

void check_sharing(const section &table, const line_config &own, const display_config &other)
{
	const bool is_self = &own == &other.lines;

	if (lowercase(own.controller) != lowercase(other.lines.controller))
		return;
	for (const auto &[key, ref] : own.by_role()) {
		for (const auto &[other_key, other_ref] : other.lines.by_role()) {
			if (is_self && key == other_key)
				break;
			if (ref != other_ref)
				continue;

			const bool shares_clk = key == "clk" && other_key == "clk";
			const bool shares_dio =
				key == "dio" && other_key == "dio" && own.stb && other.lines.stb;

			if (shares_clk && own.clk_drive != other.lines.clk_drive)
				table.find(key)->fail(fmt::format(
					"is shared with display.{}; give both the same clk_drive",
					other.name));
			if (!shares_clk && !shares_dio)
				table.find(key)->fail(fmt::format(
					"is {}, which is already the {} of display.{}; choose "
					"another line",
					printable(ref.label()), other_key, other.name));
		}
	}
}

} // namespace

void read_lines(const section &table, std::span<const display_config> earlier,
		display_config &display)
{
	line_config &lines = display.lines;

	if (const setting *controller = table.find("gpiochip"))
		lines.controller = controller->number()
					   ? fmt::format("gpiochip{}", controller->integer(0, 9999))
					   : std::string(trim(controller->text()));
	lines.clk = read_line(table.require("clk", "23"));
	lines.dio = read_line(table.require("dio", "24"));
	if (display.chip->wires == protocol::three_wire)
		lines.stb = read_line(table.require(
			"stb", fmt::format("25 (a {} has a third wire, STB)", display.chip->name)));
	else if (const setting *stb = table.find("stb"))
		stb->fail(fmt::format("is for three-wire chips, and a {} has two; delete it, or "
				      "correct the chip",
				      display.chip->name));
	if (table.choice("clk_drive", { "push-pull", "open-drain" }) == 1)
		lines.clk_drive = drive::open_drain;

	check_sharing(table, lines, display);
	for (const auto &other : earlier)
		check_sharing(table, lines, other);
}

} // namespace tm163x
