// SPDX-License-Identifier: MIT

#include "tm163x/keypad/keypad.hpp"

namespace tm163x {

keypad::keypad(const std::vector<key_info> &keys, const gesture_times &times)
{
	for (unsigned key = 0; key < keys.size(); key++)
		buttons_.push_back({ 1U << keys[key].place, gesture(key, times) });
}

key_events keypad::feed(const key_sample &sample)
{
	key_events events = advance(sample.time);

	if (!sample.keys) {
		debouncer_ = {};
		for (auto &key : buttons_)
			key.state.abandon(sample.time, events);
		return events;
	}

	const key_set down = debouncer_.feed(*sample.keys);

	for (auto &key : buttons_)
		if (key.state.down() && !(down & key.bit))
			key.state.release(sample.time, events);
	for (auto &key : buttons_) {
		if (key.state.down() || !(down & key.bit))
			continue;
		for (auto &other : buttons_)
			if (&other != &key)
				other.state.interrupt(sample.time, events);
		key.state.press(sample.time, events);
	}
	return events;
}

key_events keypad::advance(instant now)
{
	key_events events;

	for (auto &key : buttons_)
		key.state.advance(now, events);
	return events;
}

instant keypad::deadline() const
{
	instant first = never;

	for (const auto &key : buttons_)
		first = std::min(first, key.state.deadline());
	return first;
}

bytes keypad::pressed() const
{
	bytes keys;

	for (std::size_t key = 0; key < buttons_.size(); key++)
		if (buttons_[key].state.down())
			keys.push_back(static_cast<std::uint8_t>(key));
	return keys;
}

} // namespace tm163x
