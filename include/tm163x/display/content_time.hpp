// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// One instant on both clocks. Only clocks follow the wall; all else is timed monotonically.
struct moment {
	instant steady;
	wall_instant wall;
};

inline moment present()
{
	// The wall is read first, so that a timer for its next second is never early.
	const wall_instant wall = std::chrono::system_clock::now();

	return { monotonic_now(), wall };
}

/// The time as one content has it: it stands still in a pause, and is behind by that afterwards.
struct content_time {
	/// The length of the pauses that are over.
	nanoseconds behind{};
	std::optional<moment> paused_at{};
	/// How far its scroll or animation had come when it took the place of the same.
	nanoseconds head_start{};

	void set_paused(bool paused, const moment &now)
	{
		if (paused && !paused_at)
			paused_at = now;
		if (!paused && paused_at) {
			behind += now.steady - paused_at->steady;
			paused_at.reset();
		}
	}

	/// The time of day catches up at the end of a pause.
	moment own(const moment &now) const
	{
		const moment last = paused_at.value_or(now);

		return { last.steady - behind, last.wall };
	}

	/// Whether all of this can have happened between those two, as it may not in a damaged
	/// file.
	bool fits(instant started, instant now) const
	{
		return own({ now, {} }).steady >= started &&
		       (!paused_at || paused_at->steady <= now);
	}

	/// When an instant of its own comes.
	instant real(instant own) const { return paused_at || own == never ? never : own + behind; }
};

} // namespace tm163x
