// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts several contents together into what the display shows.

#include "tm163x/display/content.hpp"

namespace tm163x {

struct composition {
	ram_image ram{};
	/// That of the highest content.
	std::string text{};
	instant changes_at = never;
	/// The highest content in view that has the option `wake`, or null.
	const content *waker = nullptr;
};

/// Draws @p contents, highest first, each on those of its digits that none above it has.
composition compose(const led_panel &panel, std::span<const content *const> contents,
		    const moment &now);

} // namespace tm163x
