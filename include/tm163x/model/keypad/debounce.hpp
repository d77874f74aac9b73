// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Filters the bouncing of contacts out of key readings.

#include "tm163x/model/keypad/sample.hpp"

namespace tm163x {

/**
 * Turns readings into the keys that are really down. For each key:
 *
 *   up,   reads down readings_to_press times in a row    -> down
 *   down, reads up   readings_to_release times in a row  -> up
 *   either, reads the same                               -> the count starts again
 *
 * A release takes longer, so that a contact that chatters while it is held stays one press.
 */
class debouncer {
public:
	key_set feed(key_set reading);

private:
	key_set down_ = 0;
	std::array<unsigned, max_keys> differing_readings_{};
};

} // namespace tm163x
