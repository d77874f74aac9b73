// SPDX-License-Identifier: MIT

#include "daemon/service/running_keypad.hpp"

namespace tm163x {

running_keypad::running_keypad(event_loop &loop, display &target)
	: display_(target), config_(*target.settings().keypad),
	  keypad_(config_.keys, config_.gestures), triggers_(config_.keys, config_.gestures),
	  gesture_timer_(loop, [this, &target] {
		  // Samples that are still queued came first, and may end the gesture.
		  target.update();

		  pass_on(keypad_.advance(monotonic_now()));
	  })
{
	// A simulated key must not turn the real volume up, or the machine off.
	if (!config_.input.empty() && !target.wire().simulated())
		input_.emplace(loop, target.settings().name, config_.input);
	target.on_keys = [this](const key_sample &sample) {
		triggers_.note_reading(sample);
		pass_on(keypad_.feed(sample));
		if (on_reading)
			on_reading();
	};
}

void running_keypad::set_triggers(const std::vector<key_trigger> &triggers)
{
	triggers_.set_triggers(triggers);
}

void running_keypad::pass_on(const key_events &events)
{
	if (!events.empty())
		triggers_.set_pages_in_view(display_.contents().pages_in_view());

	const fired_entries fired = triggers_.advance(events);

	for (const key_event &event : events) {
		on_event(event);
		if (input_)
			input_->send(event);
	}
	for (const unsigned key : triggers_.take_ended_presses())
		on_press_end(key);
	// The click of a press that was asked for may come after the keys have been given back.
	if (display_.model().are_keys_reserved())
		triggers_.forget_presses();
	else
		for (const fired_entry &entry : fired)
			on_trigger(entry);
	gesture_timer_.set(keypad_.deadline());
}

} // namespace tm163x
