// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The keys of a running display: makes events of its samples, and passes them on.

#include "daemon/service/display.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/driver/input/input_device.hpp"
#include "tm163x/model/keypad/keypad.hpp"
#include "tm163x/model/keypad/trigger_matcher.hpp"

namespace tm163x {

class running_keypad {
public:
	/// @p target must have a keypad, and must outlive this.
	running_keypad(event_loop &loop, display &target);

	const std::vector<key_info> &keys() const { return config_.keys; }
	bool reads_down(unsigned key) const { return keypad_.reads_down(key); }
	bytes pressed() const { return keypad_.pressed(); }

	/// Takes those of the display's actions, in their order. A key that is down sets off none.
	void set_triggers(const std::vector<key_trigger> &triggers);

	/// Set these before the loop next runs.
	std::function<void(const key_event &)> on_event;
	std::function<void(const fired_entry &)> on_trigger;
	std::function<void(unsigned key)> on_press_end;
	/// Runs after all that a sample has set off. It may be empty.
	callback on_reading;

private:
	void pass_on(const key_events &events);

	const display &display_;
	const keypad_config &config_;
	keypad keypad_;
	trigger_matcher triggers_;
	timer gesture_timer_;
	std::optional<input_device> input_;
};

} // namespace tm163x
