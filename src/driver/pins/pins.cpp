// SPDX-License-Identifier: MIT

#include "tm163x/driver/pins/pins.hpp"

#include <array>
#include <stdexcept>

#include "tm163x/base/format.hpp"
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

struct board_function {
	/// How the device tree starts the names of such lines.
	std::string_view name_prefix;
	const char *what_it_runs;
};

constexpr std::array<board_function, 5> board_functions{ {
	{ "CAM_", "the camera" },
	{ "ETH", "the Ethernet" },
	{ "FAN_", "the fan" },
	{ "LAN_RUN", "the USB ports and the Ethernet" },
	{ "STATUS_LED", "the activity LED" },
} };

/// What the line with this name runs, or null if its name does not say.
const char *what_line_runs(std::string_view name)
{
	for (const board_function &function : board_functions)
		if (name.starts_with(function.name_prefix))
			return function.what_it_runs;
	return nullptr;
}

bool reaches_header(std::string_view label, unsigned offset, const std::string &name)
{
	if (name == fmt::format("GPIO{}", offset))
		return true;
	// The header of the first Pis has only 26 pins, and some low lines run those boards.
	if (label == pi_0_to_3_label && what_line_runs(name))
		return false;
	return offset < header_lines;
}

/// A number beyond the header's lines was most likely meant as that of a pin.
std::string suggest_other_line(unsigned offset)
{
	if (offset < header_lines)
		return "choose another GPIO";
	if (offset > header_pins)
		return "use GPIO2 to GPIO27";
	if (!line_at_pin(offset))
		return describe_pin(offset) + ", so use GPIO2 to GPIO27";
	return fmt::format("{}, so write {} or \"pin {}\"", describe_pin(offset),
			   *line_at_pin(offset), offset);
}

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

std::string usual_port(unsigned offset)
{
	if (offset == 2 || offset == 3)
		return "I2C";
	if (offset >= 7 && offset <= 11)
		return "SPI";
	if (offset == 14 || offset == 15)
		return "the serial port";
	return "";
}

std::string check_off_header(std::string_view label, unsigned offset, const std::string &name)
{
	if (reaches_header(label, offset, name))
		return "";

	const std::string what = fmt::format("GPIO{}{} is not on the header", offset,
					     name.empty() ? "" : " (" + printable(name) + ')');

	// A Compute Module 4, which has a Pi 4's controller, brings these two out under other
	// names.
	if (label == pi_4_label && (offset == 44 || offset == 45))
		return what + "; on any board but a Compute Module, choose another GPIO";

	const char *at_risk = what_line_runs(name);

	throw std::runtime_error(fmt::format("{}, and driving it could stop {}; {}", what,
					     at_risk ? at_risk : "the Wi-Fi or the SD card",
					     suggest_other_line(offset)));
}

} // namespace tm163x
