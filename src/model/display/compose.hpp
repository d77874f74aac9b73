// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// From contents to what the chip should hold: each digit goes to the highest content that has it,
/// and the indicators, the brightness and the mode are added.

#include <set>

#include "tm163x/model/display/content.hpp"
#include "tm163x/model/display/panel.hpp"

namespace tm163x {

struct composition {
	ram_image ram{};
	/// That of the highest content.
	std::string text{};
	instant changes_at = never;
	/// The highest content that is an alarm, or is in view and has the option `wake`; or null.
	const content *waker = nullptr;
};

/// Draws @p contents, highest first, each on those of its digits that none above it has.
composition compose(const led_panel &panel, std::span<const content *const> contents,
		    const moment &now);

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
