// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/keypad.hpp"

namespace tm163x {

keypad::keypad(const std::vector<key_info> &keys, const gesture_times &times)
{
	for (unsigned key = 0; key < keys.size(); key++)
		keys_.push_back({ keys[key].source, 1U << keys[key].place, keys[key].debounce,
				  gesture(key, times) });
}

key_events keypad::feed(const key_sample &sample)
{
	key_events events = advance(sample.time);
	debouncer &filter = sample.source == key_source::chip ? chip_debouncer_ : button_debouncer_;
	const key_set reading = sample.keys.value_or(0);

	if (!sample.keys)
		filter = {};

	const key_set down = filter.feed(reading);

	for (auto &key : keys_) {
		if (key.source != sample.source)
			continue;
		if (key.reads_down) {
			key.settles_at += key.debounce > 0ms ? sample.unseen : 0ns;
			key.state.postpone(key.state.down() ? sample.unseen : 0ns);
		}
		if (key.reads_down != ((down & key.bit) != 0)) {
			key.reads_down = !key.reads_down;
			key.settles_at = sample.time + key.debounce;
		}

		if (!sample.keys)
			key.state.abandon(sample.time, events);
		else if (key.awaits_release() && key.settles_at <= sample.time)
			key.state.release(sample.time, events);
		else if (key.state.down() && (reading & key.bit))
			key.state.advance(sample.time, events);
	}
	for (auto &key : keys_) {
		const bool is_settled_down =
			key.reads_down && (reading & key.bit) && key.settles_at <= sample.time;

		if (key.source == sample.source && is_settled_down && !key.state.down())
			press(key, sample.time, events);
	}
	return events;
}

void keypad::press(tracked_key &key, instant time, key_events &events)
{
	for (auto &other : keys_)
		if (&other != &key)
			other.state.interrupt(time, events);
	key.state.press(time, events);
}

key_events keypad::advance(instant now)
{
	key_events events;

	for (auto &key : keys_) {
		if (key.awaits_release() && key.settles_at <= now)
			key.state.release(key.settles_at, events);
		if (!key.state.down())
			key.state.advance(now, events);
	}
	return events;
}

instant keypad::deadline() const
{
	instant first = never;

	for (const auto &key : keys_) {
		if (key.awaits_release())
			first = std::min(first, key.settles_at);
		else if (!key.state.down())
			first = std::min(first, key.state.deadline());
	}
	return first;
}

bytes keypad::pressed() const
{
	bytes keys;

	for (std::size_t key = 0; key < keys_.size(); key++)
		if (keys_[key].state.down())
			keys.push_back(static_cast<std::uint8_t>(key));
	return keys;
}

} // namespace tm163x
