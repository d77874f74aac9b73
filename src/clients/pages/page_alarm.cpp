// SPDX-License-Identifier: MIT
#include "clients/pages/page_alarm.hpp"

#include <algorithm>

namespace tm163x {

void page_alarm::advance(instant now, const alarm_inputs &inputs)
{
	const alarm_state before = state();

	follow_time(now, inputs);
	if (is_silenced() && inputs.is_cause_certain)
		follow_cause(inputs.cause);
	if (is_silenced())
		return;

	if (inputs.cause == alarm_cause::none || !(inputs.is_in_window || is_in_overtime()))
		memory_.state = alarm_state::waiting;
	else if (inputs.cause == alarm_cause::failure)
		memory_.state = alarm_state::failing;
	else
		memory_.state = alarm_state::ringing;
	if (is_active() && state() != before)
		active_since_ = now;
}

void page_alarm::follow_time(instant now, const alarm_inputs &inputs)
{
	if (inputs.has_window_opened && (is_timed() || state() != alarm_state::snoozed))
		memory_ = {};
	if (inputs.is_called_off)
		memory_ = {};
	if (inputs.was_start_skipped)
		memory_ = { .overtime_ends = now + length_ };
	if (now >= memory_.snooze_ends)
		memory_ = { .overtime_ends = is_timed() ? memory_.snooze_ends + length_ : never };
	// It has had its length, even if the clock has been set back into its window.
	if (now >= memory_.overtime_ends)
		silence(alarm_state::hushed, alarm_cause::none);
}

void page_alarm::follow_cause(alarm_cause cause)
{
	if (cause == alarm_cause::none) {
		if (state() == alarm_state::hushed)
			memory_ = {};
	} else if (memory_.silenced_cause == alarm_cause::none) {
		memory_.silenced_cause = cause;
	} else if (memory_.silenced_cause != cause) {
		memory_ = {};
	}
}

void page_alarm::snooze(instant now, milliseconds time)
{
	const alarm_cause cause =
		state() == alarm_state::failing ? alarm_cause::failure : alarm_cause::condition;

	if (is_active() && time > 0ms) {
		silence(alarm_state::snoozed, cause);
		memory_.snooze_ends = now + time;
	} else if (is_active()) {
		silence(alarm_state::hushed, cause);
	} else if (state() == alarm_state::snoozed && time == 0ms) {
		silence(alarm_state::hushed, memory_.silenced_cause);
	}
}

void page_alarm::silence(alarm_state state, alarm_cause cause)
{
	memory_ = { .state = state, .silenced_cause = cause };
}

instant page_alarm::deadline() const
{
	return std::min(memory_.snooze_ends, memory_.overtime_ends);
}

} // namespace tm163x
