// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All the keys of one display, from readings to events.

#include "tm163x/base/strings.hpp"
#include "tm163x/model/keypad/debounce.hpp"
#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

/// Samples and a time in, events out. Events carry the board's key numbers. Time alone
/// makes no press, hold or repeat: each needs a sample that has the key down.
class keypad {
public:
	keypad(const std::vector<key_info> &keys, const gesture_times &times);

	/// A sample without keys releases every key of its source.
	key_events feed(const key_sample &sample);
	key_events advance(instant now);
	instant deadline() const;
	/// The numbers of the keys that are down.
	bytes pressed() const;

	/// Whether its readings say so, even if they have yet to last for its own debounce time.
	bool reads_down(unsigned key) const { return keys_.at(key).reads_down; }

private:
	struct tracked_key {
		key_source source;
		key_set bit;
		milliseconds debounce;
		gesture state;
		bool reads_down = false;
		/// From then on, that counts.
		instant settles_at{};

		bool awaits_release() const { return state.down() && !reads_down; }
	};

	void press(tracked_key &key, instant time, key_events &events);

	debouncer chip_debouncer_;
	debouncer button_debouncer_;
	std::vector<tracked_key> keys_;
};

} // namespace tm163x
