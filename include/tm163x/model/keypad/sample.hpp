// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A reading of the keys, as the wire thread hands it to the main thread.

#include "tm163x/model/chip/key_codes.hpp"

namespace tm163x {

/// One reading of a chip's keys, or of a display's buttons.
struct key_sample {
	instant time;
	/// By their places. Nothing means that the keys cannot be read at all.
	std::optional<key_set> keys;
	key_source source = key_source::chip;
	/// How long the keys have gone unwatched since the sample before, as in a stall. A key may
	/// have been up meanwhile, so that time does not count towards a hold.
	nanoseconds unseen{};
};

/// A press is real after this many equal readings in a row, and a release after this many. After a
/// change, readings follow one scan cycle of the chip apart.
inline constexpr unsigned readings_to_press = 2;
inline constexpr unsigned readings_to_release = 4;

} // namespace tm163x
