// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the wire thread serves: a chip, or a display's buttons.

#include "tm163x/base/time.hpp"
#include "tm163x/driver/wire/lock_free.hpp"

namespace tm163x {

class wire_task {
public:
	virtual ~wire_task() = default;

	// The main thread's side.

	/// Asks the wire thread to send any state that is still unsent, and then drop this task.
	void ask_to_leave() noexcept { leaving_ = 1; }

	// The wire thread's side.

	bool is_leaving() const noexcept { return leaving_ != 0; }
	virtual bool has_unsent_state() noexcept = 0;
	/// When serve() next has work, unless a new state comes first.
	virtual instant due() noexcept = 0;
	/// Does what is due at @p now. True if there is news for the main thread.
	virtual bool serve(instant now) noexcept = 0;

private:
	atomic_word leaving_{ 0 };
};

/// The next multiple of @p period, so that all tasks with the same period share one wake-up.
inline instant next_tick(instant now, nanoseconds period)
{
	return now - now.time_since_epoch() % period + period;
}

} // namespace tm163x
