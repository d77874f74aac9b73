// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/display/content.hpp"

namespace tm163x {

/**
 * Draws @p contents, highest first, each on those of its digits that none above it has. The result
 * has all of them in its `ram`, no `digits`, and the text of the highest.
 */
picture compose(const led_panel &panel, std::span<const content *const> contents,
		const moment &now);

} // namespace tm163x
