// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

void gesture::enter(state next, instant time, milliseconds timeout)
{
	state_ = next;
	deadline_ = timeout > 0ms ? time + timeout : never;
}

void gesture::press(instant time, key_events &events)
{
	events.push_back({ key_action::pressed, key_, time });
	enter(state_ == state::awaiting_second ? state::second_down : state::down, time,
	      times_.long_press);
}

void gesture::release(instant time, key_events &events)
{
	events.push_back({ key_action::released, key_, time });
	if (state_ == state::down && times_.double_click > 0ms) {
		enter(state::awaiting_second, time, times_.double_click);
		return;
	}
	if (state_ == state::down || state_ == state::interrupted)
		events.push_back({ key_action::clicked, key_, time });
	if (state_ == state::second_down)
		events.push_back({ key_action::double_clicked, key_, time });
	enter(state::idle, time, 0ms);
}

void gesture::advance(instant time, key_events &events)
{
	const instant due = deadline_;

	if (time < due)
		return;
	if (state_ == state::awaiting_second || state_ == state::second_down)
		events.push_back({ key_action::clicked, key_, due });
	if (state_ == state::awaiting_second) {
		enter(state::idle, due, 0ms);
		return;
	}
	if (state_ == state::held)
		events.push_back({ key_action::repeated, key_, due });
	else
		events.push_back({ key_action::held, key_, due });

	// Repeats stay evenly spaced, but those missed in a stall are not made up in a burst.
	const bool missed_a_repeat = due + times_.repeat <= time;

	enter(state::held, missed_a_repeat ? time : due, times_.repeat);
}

void gesture::postpone(nanoseconds span)
{
	if (deadline_ != never)
		deadline_ += span;
}

void gesture::interrupt(instant time, key_events &events)
{
	if (state_ == state::down)
		state_ = state::interrupted;
	if (state_ == state::awaiting_second)
		abandon(time, events);
}

void gesture::abandon(instant time, key_events &events)
{
	if (state_ == state::awaiting_second || state_ == state::second_down)
		events.push_back({ key_action::clicked, key_, time });
	if (down())
		events.push_back({ key_action::released, key_, time });
	enter(state::idle, time, 0ms);
}

} // namespace tm163x
