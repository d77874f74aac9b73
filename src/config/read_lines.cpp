// SPDX-License-Identifier: MIT

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {
namespace {

/// The 16 of "PIN16", "PIN 16", "PIN #16" and the like.
std::optional<std::uint16_t> number_after(std::string_view name, std::string_view word)
{
	if (!name.starts_with(word))
		return std::nullopt;

	const auto start = name.find_first_not_of(" \t#:-.", word.size());

	if (start == name.npos)
		return std::nullopt;
	return to_number<std::uint16_t>(name.substr(start));
}

unsigned read_pin(const setting &value, unsigned pin)
{
	const auto offset = line_at_pin(pin);

	if (!offset)
		value.fail(fmt::format("must be a GPIO pin, but {}; choose another",
				       describe_pin(pin)));
	return *offset;
}

[[noreturn]] void refuse_used_line(const setting &value, const line_ref &line,
				   std::string_view used_as, const display_config &user)
{
	value.fail(fmt::format("is {}, which is already the {} of display.{}; choose another GPIO",
			       printable(line.label()), used_as, user.name));
}

bool on_same_controller(const line_config &lines, const line_config &other_lines)
{
	return lowercase(lines.controller) == lowercase(other_lines.controller);
}

void refuse_if_a_button(const setting &value, const line_ref &line, const display_config &user)
{
	for (const button_config &button : user.buttons)
		if (button.line == line)
			refuse_used_line(value, line, "button " + in_quotes(button.name), user);
}

void refuse_if_in_use(const setting &value, const line_ref &line, const display_config &user)
{
	for (const auto &[key, used_line] : user.lines.by_role())
		if (used_line == line)
			refuse_used_line(value, line, key, user);
	refuse_if_a_button(value, line, user);
}

void check_lines_differ(const section &table, const display_config &display)
{
	const auto roles = display.lines.by_role();

	for (const auto &[key, line] : roles) {
		for (const auto &[earlier_key, earlier_line] : roles) {
			if (earlier_key == key)
				break;
			if (earlier_line == line)
				refuse_used_line(table.require(key), line, earlier_key, display);
		}
	}
}

/// Any two displays may share CLK. They may share DIO only if each has an STB to pick it.
void check_sharing(const section &table, const line_config &lines, const display_config &other)
{
	if (!on_same_controller(lines, other.lines))
		return;

	const bool both_have_stb = lines.stb && other.lines.stb;

	for (const auto &[key, line] : lines.by_role()) {
		refuse_if_a_button(table.require(key), line, other);
		for (const auto &[other_key, other_line] : other.lines.by_role()) {
			if (line != other_line)
				continue;

			const bool shares_clk = key == "clk" && other_key == "clk";
			const bool shares_dio = key == "dio" && other_key == "dio" && both_have_stb;

			if (shares_clk && lines.clk_drive != other.lines.clk_drive)
				table.require(key).fail(fmt::format(
					"is shared with display.{}; give both the same clk_drive",
					other.name));
			if (!shares_clk && !shares_dio)
				refuse_used_line(table.require(key), line, other_key, other);
		}
	}
}

/// A number stands for gpiochipN.
std::string read_controller(const setting &value)
{
	if (value.number())
		return fmt::format("gpiochip{}", value.integer(0, 9999));
	return std::string(trim(value.text()));
}

} // namespace

line_ref read_line(const setting &value)
{
	if (value.number() || !value.node().is_string())
		return { "", value.integer(0, UINT16_MAX) };

	const std::string name = uppercase(trim(value.text()));

	if (name.empty())
		value.fail("is empty; give a GPIO number, such as 23, or the GPIO's name");
	if (const auto offset = number_after(name, "GPIO"))
		return { fmt::format("GPIO{}", *offset), *offset };
	if (const auto offset = number_after(name, "BCM"))
		return { name, *offset };
	for (const char *word :
	     { "PIN", "BOARD", "PHYSICAL", "PHYSICAL PIN", "HEADER PIN", "J8" }) {
		const auto pin = number_after(name, word);

		if (pin && *pin >= 1 && *pin <= header_pins)
			return { name, read_pin(value, *pin) };
	}
	return { name, std::nullopt };
}

void check_button_line(const setting &value, const line_ref &line,
		       std::span<const display_config> earlier, const display_config &display)
{
	refuse_if_in_use(value, line, display);
	for (const auto &other : earlier)
		if (on_same_controller(display.lines, other.lines))
			refuse_if_in_use(value, line, other);
}

void read_lines(const section &table, std::span<const display_config> earlier,
		display_config &display)
{
	line_config &lines = display.lines;

	if (const setting *controller = table.find("gpiochip"))
		lines.controller = read_controller(*controller);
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

	check_lines_differ(table, display);
	for (const auto &other : earlier)
		check_sharing(table, lines, other);
}

} // namespace tm163x
