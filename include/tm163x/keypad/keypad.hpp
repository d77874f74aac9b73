// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All the keys of one display, from readings to events.

#include "tm163x/base/strings.hpp"
#include "tm163x/keypad/debounce.hpp"
#include "tm163x/keypad/gesture.hpp"

namespace tm163x {

/// Samples and a time in, events out. Events carry the board's key numbers.
class keypad {
public:
	keypad(const std::vector<key_info> &keys, const gesture_times &times);

	/// A sample without keys releases every key that is down.
	key_events feed(const key_sample &sample);
	key_events advance(instant now);
	instant deadline() const;
	/// The numbers of the keys that are down.
	bytes pressed() const;

private:
	struct button {
		key_set bit;
		gesture state;
	};

	debouncer debouncer_;
	std::vector<button> buttons_;
};

} // namespace tm163x
