// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The last step from contents to a chip: its RAM, its control byte and its mode.

#include <set>

#include "tm163x/display/panel.hpp"

namespace tm163x {

struct frame_parts {
	/// The LEDs that the contents light.
	ram_image ram;
	const std::set<std::string> &lit_indicators;
	bool is_lit;
	std::uint8_t brightness;
	/// How many grids the chip must drive.
	unsigned grids;
	/// If it does, a dark display leaves the chip running, and only blanks it.
	bool scans_keys;
};

chip_state make_frame(const chip_info &chip, const led_panel &panel, const frame_parts &parts);

} // namespace tm163x
