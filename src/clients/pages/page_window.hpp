// SPDX-License-Identifier: MIT
/// @file
/// Follows a page's `when` through steps of the clock and daylight saving. It does no I/O.
#pragma once

#include "tm163x/base/calendar/week.hpp"

namespace tm163x {

/// All that a page_window knows.
struct window_memory {
	/// When the window that is open closes; long ago if it is closed. This tells today's
	/// opening from yesterday's, even if nobody has seen the time between.
	wall_instant closes{};
	wall_instant next_start = wall_instant::max();

	bool operator==(const window_memory &) const = default;
};

enum class window_event {
	none,
	opened,
	/// The clock has passed its start unseen, less than an hour ago.
	start_skipped,
	/// The same, but longer ago, and it has closed since.
	start_missed,
};

class page_window {
public:
	/// Only if it @p watches_start does it tell of a start that was skipped or missed.
	page_window(time_window when, bool watches_start, const window_memory &saved)
		: when_(when), watches_start_(watches_start), memory_(saved)
	{
	}

	window_event advance(const moment &now);
	/// When advance() next has something to do, unless the clock is set.
	instant deadline() const { return deadline_; }

	bool is_open() const { return is_open_; }
	/// It has been open since the boot, by a clock that is not set. That may be the very minute
	/// in which its page has powered the Pi off.
	bool awaits_clock() const { return awaits_clock_; }

	const window_memory &save() const { return memory_; }

private:
	bool was_open_at_boot(const moment &now) const;
	window_event follow_start(wall_instant now);

	time_window when_;
	bool watches_start_;
	window_memory memory_;
	bool is_open_ = true;
	bool awaits_clock_ = false;
	instant deadline_ = never;
};

} // namespace tm163x
