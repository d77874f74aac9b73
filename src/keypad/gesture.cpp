// SPDX-License-Identifier: MIT

#include "tm163x/keypad/gesture.hpp"

namespace tm163x {

void gesture::enter(state next, instant time, milliseconds timeout)
{
	state_ = next;
	deadline_ = timeout > 0ms ? time + timeout : never;
}

void gesture::press(instant time, key_events &out)
{
	out.push_back({ key_action::pressed, key_, time });
	enter(state_ == state::between ? state::again : state::down, time, times_.long_press);
}

void gesture::release(instant time, key_events &out)
{
	out.push_back({ key_action::released, key_, time });
	if (state_ == state::down && times_.double_click > 0ms) {
		enter(state::between, time, times_.double_click);
		return;
	}
	if (state_ == state::down || state_ == state::shared)
		out.push_back({ key_action::clicked, key_, time });
	if (state_ == state::again)
		out.push_back({ key_action::double_clicked, key_, time });
	enter(state::idle, time, 0ms);
}

void gesture::advance(instant time, key_events &out)
{
	const instant due = deadline_;

	if (time < due)
		return;
	if (state_ == state::between || state_ == state::again)
		out.push_back({ key_action::clicked, key_, due });
	if (state_ == state::between) {
		enter(state::idle, due, 0ms);
		return;
	}
	out.push_back(
		{ state_ == state::held ? key_action::repeated : key_action::held, key_, due });
	// Repeats keep their beat, but those missed in a stall are not made up in a burst.
	enter(state::held, due + times_.repeat > time ? due : time, times_.repeat);
}

void gesture::interrupt(instant time, key_events &out)
{
	if (state_ == state::down)
		state_ = state::shared;
	if (state_ == state::between)
		abandon(time, out);
}

void gesture::abandon(instant time, key_events &out)
{
	if (state_ == state::between || state_ == state::again)
		out.push_back({ key_action::clicked, key_, time });
	if (down())
		out.push_back({ key_action::released, key_, time });
	enter(state::idle, time, 0ms);
}

} // namespace tm163x
