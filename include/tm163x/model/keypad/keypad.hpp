// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All the keys of one display, from readings to events.

#include "tm163x/base/strings.hpp"
#include "tm163x/model/keypad/debounce.hpp"
#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

/// Samples and a time in, events out. Events carry the board's key numbers.
class keypad {
public:
	keypad(const std::vector<key_info> &keys, const gesture_times &times);

	/// A sample without keys releases every key of its source.
	key_events feed(const key_sample &sample);
	key_events advance(instant now);
	instant deadline() const;
	/// The numbers of the keys that are down.
	bytes pressed() const;

private:
	struct tracked_key {
		key_source source;
		key_set bit;
		gesture state;
	};

	debouncer chip_debouncer_;
	debouncer button_debouncer_;
	std::vector<tracked_key> keys_;
};

} // namespace tm163x
