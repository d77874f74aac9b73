// SPDX-License-Identifier: MIT

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/single_leds.hpp"

namespace tm163x {
namespace {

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

		if (name.empty() || printable(name) != name)
			entry.fail("cannot be the name of an indicator; use printable characters");
		wiring.indicators[name] = read_led(place, chip);
		entries.emplace(name, entry);
	}
	return entries;
}

} // namespace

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
				fmt::format("indicator {} of board {} {}, so both light it; unless "
					    "you mean that, "
					    "choose another LED, or board = \"straight8\"",
					    name, display.board->name, clash));
	}
}

} // namespace tm163x
