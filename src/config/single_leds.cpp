// SPDX-License-Identifier: MIT

#include "tm163x/config/single_leds.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"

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

} // namespace

led read_led(const section &table, const chip_info &chip)
{
	const unsigned last_bit = chip.segment_outputs().back();
	const std::string example_bit = std::to_string(std::min(7U, last_bit));

	return { .grid = table.require("grid", "0").integer(0, chip.grids - 1),
		 .bit = table.require("bit", example_bit).integer(0, last_bit) };
}

std::string describe_clash(led place, const led_role &role)
{
	return fmt::format("has grid {}, bit {}, which is already {}", place.grid, place.bit,
			   describe_role(role));
}

} // namespace tm163x
