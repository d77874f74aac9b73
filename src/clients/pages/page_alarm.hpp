// SPDX-License-Identifier: MIT
/// @file
/// When an alarm rings, and what `snooze` does to it. It does no I/O.
#pragma once

#include "tm163x/base/time.hpp"

namespace tm163x {

/**
 * | state   | the page is                | ends with                                        |
 * | waiting | away                       | a cause, within its time: ringing or failing     |
 * | ringing | there                      | no cause, or the end of its time: waiting        |
 * | failing | there, and its source dead | the same                                         |
 * | snoozed | away                       | the end of the snooze                            |
 * | hushed  | away                       | no cause: waiting                                |
 *
 * A snooze makes an alarm that rings or fails snoozed, or with no time, hushed. Both hold for one
 * cause, so the other cause ends them. So does a new opening of its `when`, but for the snooze of
 * an alarm that is not timed.
 *
 * An alarm is timed if it has `starts` or a time of day in its `when`, and it has neither `above`
 * nor `below`. After a snooze or a skipped start, such an alarm is in overtime for its whole
 * length.
 */
enum class alarm_state { waiting, ringing, failing, snoozed, hushed };

enum class alarm_cause {
	none,
	/// Its page is not empty.
	condition,
	/// Its source has failed.
	failure,
};

/// All that a page_alarm knows. The times are steady, so setting the clock does not move them.
struct alarm_memory {
	alarm_state state = alarm_state::waiting;
	/// What it is snoozed or hushed for. With none, that is the next cause that is certain.
	alarm_cause silenced_cause = alarm_cause::none;
	instant snooze_ends = never;
	instant overtime_ends = never;

	bool operator==(const alarm_memory &) const = default;
};

struct alarm_inputs {
	alarm_cause cause = alarm_cause::none;
	/// False while the cause is only what was saved before a restart.
	bool is_cause_certain = true;
	bool is_in_window = true;
	bool has_window_opened = false;
	bool was_start_skipped = false;
	/// That forgets a snooze.
	bool is_called_off = false;
};

class page_alarm {
public:
	/// @p length is 0 for an alarm that is not timed.
	page_alarm(milliseconds length, const alarm_memory &saved) : length_(length), memory_(saved)
	{
	}

	void advance(instant now, const alarm_inputs &inputs);
	/// With a @p time of 0, it is hushed.
	void snooze(instant now, milliseconds time);

	/// When advance() next has something to do, unless the inputs change.
	instant deadline() const;

	alarm_state state() const { return memory_.state; }
	bool is_active() const
	{
		return state() == alarm_state::ringing || state() == alarm_state::failing;
	}
	bool is_silenced() const
	{
		return state() == alarm_state::snoozed || state() == alarm_state::hushed;
	}
	bool is_in_overtime() const { return memory_.overtime_ends != never; }
	/// When it last began to ring or to fail; long ago if that was before a restart.
	instant active_since() const { return active_since_; }

	const alarm_memory &save() const { return memory_; }

private:
	bool is_timed() const { return length_ != 0ms; }
	void silence(alarm_state state, alarm_cause cause);
	void follow_cause(alarm_cause cause);
	void follow_time(instant now, const alarm_inputs &inputs);

	milliseconds length_;
	alarm_memory memory_;
	instant active_since_{};
};

} // namespace tm163x
