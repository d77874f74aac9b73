// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// GPIO lines as a config names them, and which lines of a Raspberry Pi reach its 40-pin header.
/// It touches none, so it needs no libgpiod.

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "tm163x/driver/wire/lines.hpp"

namespace tm163x {

/// A line as a config file gives it. "GPIO23" and "pin 16" have both parts: the name is tried
/// first, and then, on a Raspberry Pi, the offset.
struct line_ref {
	std::string name;
	std::optional<unsigned> offset;

	/// For messages.
	std::string label() const { return offset ? "GPIO" + std::to_string(*offset) : name; }

	/// 23, "GPIO23" and "pin 16" are one line.
	bool operator==(const line_ref &other) const { return label() == other.label(); }
};

/// Where one chip is connected.
struct line_config {
	/// A label, name or path; empty for the usual controller.
	std::string controller;
	line_ref clk, dio;
	std::optional<line_ref> stb;
	/// Also that of STB. DIO is always open-drain.
	drive clk_drive = drive::push_pull;

	/// Each line with the config key that gave it.
	std::vector<std::pair<std::string, line_ref>> by_role() const
	{
		std::vector<std::pair<std::string, line_ref>> all{ { "clk", clk }, { "dio", dio } };

		if (stb)
			all.emplace_back("stb", *stb);
		return all;
	}

	bool operator==(const line_config &) const = default;
};

/// A push button. It is on the same controller as its display's chip.
struct button_config {
	std::string name;
	line_ref line;
	/// It joins the line to 3.3 V, and not to ground.
	bool is_active_high = false;
	std::chrono::milliseconds debounce{};

	/// What to "choose another" of, in a message.
	std::string role() const { return "GPIO for button " + name; }

	bool operator==(const button_config &) const = default;
};

inline constexpr unsigned header_pins = 40;

/// Whether the controller with this label is the one on a Pi's header.
bool is_pi_header(std::string_view label);
/// False only for the controllers that sit on the SoC's own bus. A Pi 5's is behind PCIe.
bool may_post_writes(std::string_view label);

/// The BCM number of a pin from 1 to 40; nothing for power and ground.
std::optional<unsigned> line_at_pin(unsigned pin);
/// Such as "pin 38 is GPIO20" or "pin 39 is ground".
std::string describe_pin(unsigned pin);

/// "I2C", "SPI" or "the serial port" for the lines that a Pi usually gives to those; otherwise "".
std::string usual_port(unsigned offset);

/**
 * Throws the cause and the fix if a line that was given by its number runs the board. Otherwise
 * gives a warning, or "" if there is no need for one.
 * @param label that of the controller
 * @param name what the board calls the line, if it has such a line
 */
std::string check_off_header(std::string_view label, unsigned offset, const std::string &name);

} // namespace tm163x
