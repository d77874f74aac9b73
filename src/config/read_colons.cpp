// SPDX-License-Identifier: MIT

#include "tm163x/config/single_leds.hpp"

namespace tm163x {
namespace {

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

} // namespace

void read_colons(const setting &colons, const chip_info &chip, wiring_spec &wiring)
{
	for (const auto &entry : colons.list()) {
		const section table = entry.table({ "after", "grid", "bit" });
		const unsigned after = table.require("after", "1").integer(0, wiring.digits() - 1);
		const colon_led colon{ after, read_led(table, chip) };

		check_led_is_free(entry, wiring, colon);
		wiring.colons.push_back(colon);
	}
}

} // namespace tm163x
