// SPDX-License-Identifier: MIT
/// @file
/// Follows a page's `when`, `starts` and `if` through steps of the clock and daylight saving. It
/// does no I/O.
#pragma once

#include "tm163x/config/page_config.hpp"
#include "tm163x/parse/variable.hpp"

namespace tm163x {

/// For a page with `starts`.
struct start_memory {
	std::chrono::minutes time{};
	/// What the local clock read at its last start, so that a night which repeats that starts
	/// nothing.
	std::chrono::minutes last{};
	instant open_until{};

	bool operator==(const start_memory &) const = default;
};

/// All that a page_window knows.
struct window_memory {
	/// When the `when` that is open closes; long ago if it is closed. This tells today's
	/// opening from yesterday's, even if nobody has seen the time between.
	wall_instant closes{};
	wall_instant next_start = wall_instant::max();
	std::optional<start_memory> start{};

	bool operator==(const window_memory &) const = default;
};

enum class window_event {
	none,
	opened,
	/// The clock has passed an alarm's start unseen, less than an hour ago.
	start_skipped,
	/// The same, but longer ago, and it has closed since.
	start_missed,
	/// Its `if` is false, or its start has been moved.
	called_off,
};

/// A `when` is open whenever the clock reads a time within it. A `starts` opens only as the clock
/// reaches it, or if the machine has booted within it.
class page_window {
public:
	/// @p page must outlive this.
	page_window(const page_config &page, const window_memory &saved, bool is_from_boot);

	/// 0 unless its page is an alarm for a time of day.
	milliseconds alarm_length() const { return alarm_length_; }

	void set_variables(const variable_values &values);

	window_event advance(const moment &now);
	/// When advance() next has something to do, unless the clock is set.
	instant deadline() const { return deadline_; }

	bool is_open() const { return is_open_; }
	/// It has been open since the boot, by a clock that is not set. That may be the very minute
	/// in which its page has powered the Pi off.
	bool awaits_clock() const { return awaits_clock_; }

	const window_memory &save() const { return memory_; }

private:
	window_event follow_when(const moment &now);
	bool was_open_at_boot(const moment &now) const;
	window_event follow_starts(const moment &now, milliseconds length);
	std::optional<wall_instant> take_passed_start(wall_instant now, nanoseconds longest_ago);
	void wake_at(wall_instant time, const moment &now);

	const page_config *page_;
	/// For a page with `starts`, this has its present time.
	time_window window_;
	milliseconds alarm_length_;
	window_memory memory_;
	bool is_from_boot_;
	bool is_enabled_ = true;
	bool is_open_ = true;
	bool awaits_clock_ = false;
	instant deadline_ = never;
};

} // namespace tm163x
