// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// When a page starts and ends, and for an alarm, what `snooze` does to that. It does no I/O.

#include "tm163x/config/page_config.hpp"
#include "tm163x/model/display/content_time.hpp"

namespace tm163x {

/**
 * What `snooze` has done to an alarm.
 *
 * | state    | the page is              | ends with                                             |
 * | none     | as its `when` says       | a snooze with a time: snoozed; with none: stopped     |
 * | snoozed  | away                     | that time: extended if it is timed, and else none     |
 * | extended | there, whatever the time | the length of its `when`: stopped; a snooze, as above |
 * | stopped  | away                     | being empty: none                                     |
 *
 * When its `when` opens again, the state is none, unless an alarm that is not timed is snoozed. An
 * alarm is timed if its `when` has a time of day, and it has neither `above` nor `below`.
 */
enum class snooze_state { none, snoozed, extended, stopped };

/// All that a page_activity knows. It outlasts a reload and a restart.
struct activity_state {
	snooze_state snooze = snooze_state::none;
	/// For `snoozed` and `extended`. It is steady time, so setting the clock does not move it.
	instant snooze_ends{};
	/// When it started. It is unset while it has not.
	std::optional<instant> started{};
	/// When the `when` that is open closes; long ago if it is closed. This tells today's
	/// opening from yesterday's, even if nobody has seen the time between.
	wall_instant window_ends{};
	bool is_empty = true;

	bool operator==(const activity_state &) const = default;
};

class page_activity {
public:
	/// @p page must outlive this.
	explicit page_activity(const page_config &page, const activity_state &saved = {})
		: page_(&page), state_(saved)
	{
	}

	/// While @p is_empty is not known, it counts as what it last was.
	void advance(const moment &now, std::optional<bool> is_empty);
	/// Does nothing to a page that is no alarm. With a @p time of 0, the alarm stays away until
	/// it next starts. Call advance() before and after.
	void snooze(instant now, milliseconds time);

	/// When advance() next has something to do, unless the clock is set.
	instant deadline() const { return deadline_; }
	const activity_state &state() const { return state_; }
	/// It is inside its `when`, or a snooze has moved that.
	bool is_in_time() const { return is_in_window_ || state_.snooze == snooze_state::extended; }
	bool is_snoozed() const
	{
		return state_.snooze == snooze_state::snoozed ||
		       state_.snooze == snooze_state::stopped;
	}
	/// Whether it may show now, unless it is empty.
	bool is_due() const { return is_in_time() && !is_snoozed(); }

private:
	bool is_timed() const;
	void follow_window(const moment &now);
	void follow_snooze(instant now);

	const page_config *page_;
	activity_state state_;
	bool is_in_window_ = true;
	instant deadline_ = never;
};

} // namespace tm163x
