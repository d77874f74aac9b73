// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/debounce.hpp"

namespace tm163x {

key_set debouncer::feed(key_set reading)
{
	for (unsigned key = 0; key < max_keys; key++) {
		const key_set bit = 1U << key;
		const bool is_down = down_ & bit;
		const bool reads_down = reading & bit;
		const unsigned needed = is_down ? readings_to_release : readings_to_press;
		unsigned &count = differing_readings_[key];

		if (reads_down == is_down)
			count = 0;
		else
			count++;
		if (count == needed) {
			down_ ^= bit;
			count = 0;
		}
	}
	return down_;
}

} // namespace tm163x
