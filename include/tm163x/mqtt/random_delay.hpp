// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Spreads out what many bridges would otherwise all do at the same moment.

#include <random>

#include "tm163x/base/time.hpp"

namespace tm163x::mqtt {

/// Between half of @p longest and all of it.
inline milliseconds random_delay(milliseconds longest)
{
	std::random_device source;
	std::uniform_int_distribution<milliseconds::rep> range(longest.count() / 2,
							       longest.count());

	return milliseconds(range(source));
}

} // namespace tm163x::mqtt
