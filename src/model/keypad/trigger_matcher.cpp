// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/trigger_matcher.hpp"

#include <algorithm>
#include <utility>

namespace tm163x {

bool trigger_matcher::tracked_key::may_hold_for(milliseconds time) const
{
	return press != press_state::none && (!longest_rest || *longest_rest >= time);
}

void trigger_matcher::tracked_key::forget_press()
{
	press = press_state::none;
	open_clicks = 0;
	waiting_hold.reset();
}

trigger_matcher::trigger_matcher(const std::vector<key_info> &keys, const gesture_times &times)
	: long_press_(times.long_press)
{
	for (const key_info &key : keys)
		keys_.push_back({ key.source, 1U << key.place });
}

void trigger_matcher::set_triggers(const std::vector<key_trigger> &triggers)
{
	triggers_ = triggers;
	for (key_trigger &trigger : triggers_)
		trigger.event = event_of(trigger, triggers);
	forget_presses();
}

void trigger_matcher::forget_presses()
{
	for (tracked_key &key : keys_)
		key.forget_press();
}

void trigger_matcher::note_reading(const key_sample &sample)
{
	const key_set down = sample.keys.value_or(0);
	// Some chips tell of only one key at a time, so a real press may hide a key that is stuck.
	const bool may_hide_a_key =
		std::any_of(keys_.begin(), keys_.end(), [&](const tracked_key &key) {
			return key.source == sample.source && key.was_seen_up() && (down & key.bit);
		});

	for (tracked_key &key : keys_) {
		if (key.source != sample.source)
			continue;
		key.pressed_at += sample.unseen;
		if (down & key.bit)
			key.last_read_down = sample.time;

		if (!sample.keys) {
			key.up_readings = 0;
			key.forget_press();
		} else if (key.was_seen_up()) {
			continue;
		} else if (down & key.bit) {
			key.up_readings = 0;
			if (key.source == key_source::buttons)
				key.longest_rest = 0ns;
		} else if (!may_hide_a_key) {
			key.up_readings++;
		}
	}
}

fired_entries trigger_matcher::advance(const key_events &events)
{
	fired_entries fired;

	for (const key_event &event : events) {
		fire_holds(event.key, fired);
		take(event, fired);
	}
	for (unsigned key = 0; key < keys_.size(); key++)
		fire_holds(key, fired);
	return fired;
}

void trigger_matcher::take(const key_event &event, fired_entries &fired)
{
	tracked_key &state = keys_[event.key];

	switch (event.action) {
	case key_action::pressed:
		press(event.key, event.time, fired);
		break;
	case key_action::released:
		release(event.key, event.time, fired);
		break;
	case key_action::held:
		// The entries for this have times of their own, and fire_holds() has seen to them.
		if (state.press == press_state::may_be_a_click)
			state.press = press_state::held;
		break;
	case key_action::repeated:
		if (state.may_hold_for(long_press_))
			fire(event.key, key_action::repeated, event.time, fired);
		break;
	case key_action::clicked:
	case key_action::double_clicked:
		end_clicks(event.key, event.time, fired);
		break;
	}
}

void trigger_matcher::press(unsigned key, instant time, fired_entries &fired)
{
	tracked_key &state = keys_[key];

	if (!state.was_seen_up())
		return;
	if (state.longest_rest)
		state.longest_rest = std::max(*state.longest_rest, time - state.released_at);
	if (const std::string page = page_for(key); page != state.page) {
		end_clicks(key, time, fired);
		state.page = page;
	}
	state.press = press_state::may_be_a_click;
	state.pressed_at = time;
	state.held_for = 0ms;
	fire(key, key_action::pressed, time, fired);
	state.is_release_owed =
		has_entry(key, key_action::pressed) && has_entry(key, key_action::released);
}

void trigger_matcher::release(unsigned key, instant time, fired_entries &fired)
{
	tracked_key &state = keys_[key];

	if (const auto entry = std::exchange(state.waiting_hold, std::nullopt))
		fired.push_back({ *entry, time });
	if (std::exchange(state.is_release_owed, false))
		ended_presses_.push_back(key);
	else if (state.press != press_state::none)
		fire(key, key_action::released, time, fired);
	if (state.press == press_state::may_be_a_click)
		state.open_clicks++;
	state.press = press_state::none;
	state.released_at = time;
}

/// A double click of which one press did not count, or was held, is a single click.
void trigger_matcher::end_clicks(unsigned key, instant time, fired_entries &fired)
{
	const unsigned clicks = std::exchange(keys_[key].open_clicks, 0);

	if (clicks == 2 && has_entry(key, key_action::double_clicked)) {
		fire(key, key_action::double_clicked, time, fired);
		return;
	}
	for (unsigned click = 0; click < clicks; click++)
		fire(key, key_action::clicked, time, fired);
}

void trigger_matcher::fire_holds(unsigned key, fired_entries &fired)
{
	tracked_key &state = keys_[key];

	while (const auto time = next_hold(key)) {
		const instant due = state.pressed_at + *time;

		if (due > state.last_read_down)
			return;
		// A click just before this press can no longer become a double one.
		end_clicks(key, due, fired);
		state.press = press_state::held;
		state.held_for = *time;
		state.waiting_hold.reset();
		for (unsigned entry = 0; entry < triggers_.size(); entry++) {
			const key_trigger &trigger = triggers_[entry];

			if (!is_for(trigger, key, key_action::held) || hold_time(trigger) != *time)
				continue;
			if (trigger.runs_command && next_hold(key))
				state.waiting_hold = entry;
			else
				fired.push_back({ entry, due });
		}
	}
}

void trigger_matcher::fire(unsigned key, key_action event, instant time, fired_entries &fired) const
{
	for (unsigned entry = 0; entry < triggers_.size(); entry++)
		if (is_for(triggers_[entry], key, event))
			fired.push_back({ entry, time });
}

std::string trigger_matcher::page_for(unsigned key) const
{
	for (const std::string &page : pages_in_view_)
		for (const key_trigger &trigger : triggers_)
			if (trigger.key == key && trigger.page == page)
				return page;
	return "";
}

bool trigger_matcher::is_for(const key_trigger &trigger, unsigned key, key_action event) const
{
	return trigger.key == key && trigger.event == event && trigger.page == keys_[key].page;
}

bool trigger_matcher::has_entry(unsigned key, key_action event) const
{
	return std::any_of(triggers_.begin(), triggers_.end(),
			   [&](const key_trigger &trigger) { return is_for(trigger, key, event); });
}

/// It is 0, and so never comes, if the entry has no time and long presses are switched off.
milliseconds trigger_matcher::hold_time(const key_trigger &trigger) const
{
	return trigger.hold_time.value_or(long_press_);
}

/// The shortest of the key's holds that its press has yet to reach.
std::optional<milliseconds> trigger_matcher::next_hold(unsigned key) const
{
	const tracked_key &state = keys_[key];
	std::optional<milliseconds> shortest;

	for (const key_trigger &trigger : triggers_) {
		const milliseconds time = hold_time(trigger);

		if (is_for(trigger, key, key_action::held) && time > state.held_for &&
		    state.may_hold_for(time))
			shortest = std::min(time, shortest.value_or(time));
	}
	return shortest;
}

} // namespace tm163x
