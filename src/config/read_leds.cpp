// SPDX-License-Identifier: MIT

// The keys that name single LEDs by their grid and bit: `colons` and `indicators`.

#include <algorithm>
#include <set>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

std::string describe_role(const led_role &role)
{
	if (role.use == led_use::colon)
		return fmt::format("the colon after digit {}", role.digit);
	if (role.use == led_use::dot)
		return fmt::format("the dot of digit {}", role.digit);
	return fmt::format("segment {} of digit {}", "abcdefg"[role.segment], role.digit);
}

led read_led(const section &table, const chip_info &chip)
{
	const unsigned last_bit = chip.segment_outputs().back();
	const std::string example_bit = std::to_string(std::min(7U, last_bit));

	return { .grid = table.require("grid", "0").integer(0, chip.grids - 1),
		 .bit = table.require("bit", example_bit).integer(0, last_bit) };
}

/// Such as "has grid 0, bit 0, which is already segment a of digit 0".
std::string describe_clash(led place, const led_role &role)
{
	return fmt::format("has grid {}, bit {}, which is already {}", place.grid, place.bit,
			   describe_role(role));
}

/// Whether @p colon is the one that `punctuation = "colon"` gives anyway.
bool repeats_punctuation(const wiring_spec &wiring, const colon_led &colon)
{
	return wiring.marks == punctuation::colon && colon.after == 1 &&
	       colon.place == wiring.segment(1, eighth);
}

/// Whether @p colon is one of two dots that stand above each other.
bool is_one_of_a_dot_pair(const wiring_spec &wiring, const colon_led &colon)
{
	if (!wiring.dots_pair_after(colon.after))
		return false;
	return colon.place == wiring.segment(colon.after, eighth) ||
	       colon.place == wiring.segment(colon.after + 1, eighth);
}

void check_led_is_free(const setting &entry, const wiring_spec &wiring, const colon_led &colon)
{
	const auto role = role_of(wiring, colon.place);

	if (!role || repeats_punctuation(wiring, colon) || is_one_of_a_dot_pair(wiring, colon))
		return;

	std::string message = describe_clash(colon.place, *role) + "; choose another LED";

	if (role->use == led_use::dot)
		message += ", or list that digit in no_dot";
	entry.fail(message);
}

/// The digits that a list such as [1, 3] names; or else the second digit, as on a clock.
std::set<unsigned> digits_named_by(const std::vector<setting> &entries, const wiring_spec &wiring)
{
	std::set<unsigned> digits;

	for (const auto &entry : entries)
		for (unsigned digit = 0; digit < wiring.digits(); digit++)
			if (entry.node().is_value() && entry.number() == digit)
				digits.insert(digit);
	if (digits.empty())
		digits.insert(std::min(1U, wiring.digits() - 1));
	return digits;
}

/// Whether the digits have an eighth segment that reaches a pin in the chip's mode.
bool can_light_eighth(const chip_info &chip, const wiring_spec &wiring)
{
	if (!wiring.has_eighth())
		return false;

	const bytes outputs = chip.segment_outputs(grids_of(wiring.leds()));
	const unsigned bit = wiring.segment(0, eighth).bit;

	return contains(outputs, bit);
}

/// The lines for colons that are the eighth segments of @p digits, as most are.
std::string example_lines(const std::set<unsigned> &digits, const wiring_spec &wiring)
{
	std::vector<std::string> colons;
	bytes no_dot = wiring.no_dot;

	for (const unsigned digit : digits) {
		const led place = wiring.segment(digit, eighth);

		colons.push_back(fmt::format("{{ after = {}, grid = {}, bit = {} }}", digit,
					     place.grid, place.bit));
		if (wiring.has_dot(digit))
			no_dot.push_back(static_cast<std::uint8_t>(digit));
	}

	std::string text = fmt::format("colons = [{}]", join(colons));

	if (no_dot != wiring.no_dot)
		text += fmt::format(" and no_dot = [{}]", join_numbers(no_dot, ", "));
	return text;
}

void require_tables(const setting &colons, const std::vector<setting> &entries,
		    const chip_info &chip, const wiring_spec &wiring)
{
	const auto is_table = [](const setting &entry) { return entry.node().is_table(); };

	if (std::all_of(entries.begin(), entries.end(), is_table))
		return;

	std::string message = "must give the LED of each colon, which tm163xctl identify can find";

	if (can_light_eighth(chip, wiring))
		message += "; on most boards it is " +
			   example_lines(digits_named_by(entries, wiring), wiring);
	colons.fail(message);
}

/// Adds the indicators to @p wiring, and returns the entry of each by its name.
std::map<std::string, setting> add_indicators(const setting &indicators, const chip_info &chip,
					      wiring_spec &wiring)
{
	std::map<std::string, setting> entries;

	for (const auto &entry : indicators.named_entries()) {
		// An indicator may have any name, even that of a key.
		if (!entry.node().is_table())
			entry.refuse_if_misplaced();

		const section place = entry.table({ "grid", "bit" });
		const std::string name = lowercase(entry.key());

		if (name.empty() || !is_plain_line(name))
			entry.fail("cannot be the name of an indicator; use printable characters");
		wiring.indicators[name] = read_led(place, chip);
		entries.emplace(name, entry);
	}
	return entries;
}

} // namespace

void read_colons(const setting &colons, const chip_info &chip, wiring_spec &wiring)
{
	// Without the square brackets it is one colon.
	const auto entries = colons.node().is_array() ? colons.list() : std::vector{ colons };

	require_tables(colons, entries, chip, wiring);
	for (const auto &entry : entries) {
		const section table = entry.table({ "after", "grid", "bit" });
		const unsigned after = table.require("after", "1").integer(0, wiring.digits() - 1);
		const colon_led colon{ after, read_led(table, chip) };

		check_led_is_free(entry, wiring, colon);
		wiring.colons.push_back(colon);
	}
}

void read_indicators(const section &table, const display_config &display, wiring_spec &wiring)
{
	std::map<std::string, setting> entries;

	if (const setting *indicators = table.find("indicators"))
		entries = add_indicators(*indicators, *display.chip, wiring);

	// An indicator on a digit works, and older configs may have one, so it is no error.
	for (const auto &[name, place] : wiring.indicators) {
		const auto role = role_of(wiring, place);

		if (!role)
			continue;

		const std::string clash = describe_clash(place, *role);

		if (entries.contains(name))
			entries.at(name).warn(fmt::format(
				"{} {}, so both light it; unless you mean that, choose another LED",
				name, clash));
		else
			table.require("chip").warn(
				fmt::format("indicator {} of board {} {}, so both light it; "
					    "unless you mean that, choose another LED, "
					    "or board = \"straight8\"",
					    name, display.board->name, clash));
	}
}

} // namespace tm163x
