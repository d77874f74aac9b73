// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The GPIO lines of a chip, as a config file names them.

#include <optional>
#include <string>
#include <vector>

#include "tm163x/wire/lines.hpp"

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

} // namespace tm163x
