// SPDX-License-Identifier: MIT
#pragma once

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
 *   state     on               goes to   and emits
 *   idle      press            down      pressed
 *   down      release          between   released
 *   down      long_press       held      held
 *   between   press            again     pressed
 *   between   double_click     idle      clicked
 *   between   another key      idle      clicked
 *   down      another key      shared
 *   shared    release          idle      released, clicked
 *   shared    long_press       held      held
 *   again     release          idle      released, double_clicked
 *   again     long_press       held      clicked (the first press), held
 *   held      repeat           held      repeated
 *   held      release          idle      released
 */
class gesture {
public:
	gesture(unsigned key, const gesture_times &times) : key_(key), times_(times) {}

	bool down() const { return state_ != state::idle && state_ != state::between; }
	/// When advance() next has something to do.
	instant deadline() const { return deadline_; }

	void press(instant time, key_events &out);
	void release(instant time, key_events &out);
	void advance(instant time, key_events &out);
	/// Another key has been pressed, so this click cannot become a double one.
	void interrupt(instant time, key_events &out);
	/// The key can no longer be read: it is released, and that release makes no click.
	void abandon(instant time, key_events &out);

private:
	enum class state { idle, down, shared, between, again, held };

	void enter(state next, instant time, milliseconds timeout);

	unsigned key_;
	gesture_times times_;
	state state_ = state::idle;
	instant deadline_ = never;
};

} // namespace tm163x
