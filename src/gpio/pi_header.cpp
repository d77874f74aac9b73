// SPDX-License-Identifier: MIT

#include "tm163x/gpio/pi_header.hpp"

#include <array>
#include <stdexcept>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr std::string_view pi_0_to_3_label = "pinctrl-bcm2835";
constexpr std::string_view pi_4_label = "pinctrl-bcm2711";
constexpr std::string_view pi_5_label = "pinctrl-rp1";

constexpr unsigned header_lines = 28;

// In the table of pins, these stand for 3.3 V, 5 V and ground. Any other value is a BCM number.
constexpr int v3 = -1;
constexpr int v5 = -2;
constexpr int gnd = -3;

// clang-format off
constexpr std::array<int, header_pins> pins{
	v3,  v5,  2,  v5,  3,  gnd, 4,  14,  gnd, 15,  // 1 to 10
	17,  18,  27, gnd, 22, 23,  v3, 24,  10,  gnd, // 11 to 20
	9,   25,  11, 8,   gnd, 7,  0,  1,   5,   gnd, // 21 to 30
	6,   12,  13, gnd, 19, 16,  26, 20,  gnd, 21,  // 31 to 40
};
// clang-format on

} // namespace

bool is_pi_header(std::string_view label)
{
	return label == pi_0_to_3_label || label == pi_4_label || label == pi_5_label;
}

bool may_post_writes(std::string_view label)
{
	return label != pi_0_to_3_label && label != pi_4_label;
}

std::optional<unsigned> line_at_pin(unsigned pin)
{
	const int use = pins.at(pin - 1);

	return use < 0 ? std::nullopt : std::optional(static_cast<unsigned>(use));
}

std::string describe_pin(unsigned pin)
{
	const int use = pins.at(pin - 1);

	if (use >= 0)
		return fmt::format("pin {} is GPIO{}", pin, use);
	if (use == gnd)
		return fmt::format("pin {} is ground", pin);
	return fmt::format("pin {} is {}", pin, use == v3 ? "3.3 V" : "5 V");
}

std::string check_off_header(unsigned offset, const std::string &name)
{
	if (offset < header_lines || name == fmt::format("GPIO{}", offset))
		return "";

	const std::string what = fmt::format("GPIO{}{} is not on the header", offset,
					     name.empty() ? "" : " (" + printable(name) + ')');

	// A Compute Module 4 brings these two out under other names.
	if (offset == 44 || offset == 45)
		return what + "; on any board but a Compute Module, choose another line";

	std::string fix = "use GPIO2 to GPIO27";

	if (offset <= header_pins && line_at_pin(offset))
		fix = fmt::format("{}, so write {} or \"pin {}\"", describe_pin(offset),
				  *line_at_pin(offset), offset);
	else if (offset <= header_pins)
		fix = fmt::format("{}, so {}", describe_pin(offset), fix);
	throw std::runtime_error(fmt::format(
		"{}, and driving it could stop the Wi-Fi or the SD card; {}", what, fix));
}

} // namespace tm163x
