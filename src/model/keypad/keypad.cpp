// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/keypad.hpp"

namespace tm163x {

keypad::keypad(const std::vector<key_info> &keys, const gesture_times &times)
{
	for (unsigned key = 0; key < keys.size(); key++)
		keys_.push_back({ keys[key].source, 1U << keys[key].place, gesture(key, times) });
}

key_events keypad::feed(const key_sample &sample)
{
	key_events events = advance(sample.time);
	debouncer &filter = sample.source == key_source::chip ? chip_debouncer_ : button_debouncer_;

	if (!sample.keys) {
		filter = {};
		for (auto &key : keys_)
			if (key.source == sample.source)
				key.state.abandon(sample.time, events);
		return events;
	}

	const key_set down = filter.feed(*sample.keys);

	for (auto &key : keys_)
		if (key.source == sample.source && key.state.down() && !(down & key.bit))
			key.state.release(sample.time, events);
	for (auto &key : keys_) {
		if (key.source != sample.source || key.state.down() || !(down & key.bit))
			continue;
		for (auto &other : keys_)
			if (&other != &key)
				other.state.interrupt(sample.time, events);
		key.state.press(sample.time, events);
	}
	return events;
}

key_events keypad::advance(instant now)
{
	key_events events;

	for (auto &key : keys_)
		key.state.advance(now, events);
	return events;
}

instant keypad::deadline() const
{
	instant first = never;

	for (const auto &key : keys_)
		first = std::min(first, key.state.deadline());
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
