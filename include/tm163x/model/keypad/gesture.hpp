// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turns the presses and releases of one key into clicks, double clicks, holds and repeats.

#include <vector>

#include "tm163x/base/time.hpp"

namespace tm163x {

enum class key_action { pressed, released, held, repeated, clicked, double_clicked };

struct key_event {
	key_action action;
	unsigned key;
	instant time;

	bool operator==(const key_event &) const = default;
};

using key_events = std::vector<key_event>;

/// A time of 0 turns its gesture off.
struct gesture_times {
	milliseconds long_press = 800ms;
	milliseconds repeat = 200ms;
	milliseconds double_click = 300ms;

	bool operator==(const gesture_times &) const = default;
};

/**
 * The gestures of one key.
 *
 *   state            on            goes to          and emits
 *   idle             press         down             pressed
 *   down             release       awaiting_second  released
 *   down             long_press    held             held
 *   down             another key   interrupted
 *   awaiting_second  press         second_down      pressed
 *   awaiting_second  double_click  idle             clicked
 *   awaiting_second  another key   idle             clicked
 *   interrupted      release       idle             released, clicked
 *   interrupted      long_press    held             held
 *   second_down      release       idle             released, double_clicked
 *   second_down      long_press    held             clicked (the first press), held
 *   held             repeat        held             repeated
 *   held             release       idle             released
 */
class gesture {
public:
	gesture(unsigned key, const gesture_times &times) : key_(key), times_(times) {}

	bool down() const { return state_ != state::idle && state_ != state::awaiting_second; }
	/// When advance() next has something to do.
	instant deadline() const { return deadline_; }

	void press(instant time, key_events &events);
	void release(instant time, key_events &events);
	void advance(instant time, key_events &events);
	/// Puts off its next timeout.
	void postpone(nanoseconds span);

	/// Another key has been pressed, so this click cannot become a double one.
	void interrupt(instant time, key_events &events);
	/// The key can no longer be read: it is released, and that release makes no click.
	void abandon(instant time, key_events &events);

private:
	enum class state { idle, down, interrupted, awaiting_second, second_down, held };

	void enter(state next, instant time, milliseconds timeout);

	unsigned key_;
	gesture_times times_;
	state state_ = state::idle;
	instant deadline_ = never;
};

} // namespace tm163x
