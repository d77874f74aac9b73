// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells which entries of a display's actions its keys set off. Readings and events go in.

#include "tm163x/model/keypad/sample.hpp"
#include "tm163x/model/keypad/trigger.hpp"
#include <utility>

namespace tm163x {

struct fired_entry {
	/// Its index among the triggers.
	unsigned entry;
	instant time;

	bool operator==(const fired_entry &) const = default;
};

using fired_entries = std::vector<fired_entry>;

/**
 * An entry with an event fires at that event, and one with none at the press. But if the key also
 * has an entry for `held` or `double_clicked`, the one with no event waits for the click. A press
 * that has been held is no click. A hold fires only on a reading that has the key down. If it runs
 * a command and the key has a longer hold, it waits for the release, and the longer one cancels it.
 *
 * If a key has entries for both its press and its release, the second never fires here. It is owed
 * whatever becomes of this config or this daemon, so whoever runs the first keeps it, and is only
 * told that the press has ended.
 *
 * A press follows the entries of the highest page in view that names its key, or else the
 * display's. It ends under the entries that it began with.
 *
 * A press counts only if its key has been seen up since the keys could first be read, or could be
 * read again. So a key that is stuck sets off nothing.
 *
 * A button that is wired the wrong way round is down at rest, so a tap on it looks like the start
 * of an endless hold. A button that was found down must therefore once have stayed up for as long
 * as a hold takes, before that hold counts.
 */
class trigger_matcher {
public:
	trigger_matcher(const std::vector<key_info> &keys, const gesture_times &times);

	/// This also forgets the presses.
	void set_triggers(const std::vector<key_trigger> &triggers);
	/// Nothing more comes of the presses that have been made so far.
	void forget_presses();

	/// Their identities, highest first.
	void set_pages_in_view(std::vector<std::string> pages)
	{
		pages_in_view_ = std::move(pages);
	}

	/// Call this for each sample, before advance() gets the events that were made of it.
	void note_reading(const key_sample &sample);
	fired_entries advance(const key_events &events);

	/// The keys whose release has become due since the last call.
	std::vector<unsigned> take_ended_presses() { return std::exchange(ended_presses_, {}); }

private:
	enum class press_state {
		/// The key is up, or its press does not count.
		none,
		may_be_a_click,
		held,
	};

	struct tracked_key {
		key_source source;
		key_set bit;
		/// In a row. It stops at readings_to_release.
		unsigned up_readings = 0;
		/// The longest that it has stayed up. It is known only for a button that was found
		/// down.
		std::optional<nanoseconds> longest_rest{};
		instant released_at{};
		/// It is moved on by any time in which the key has gone unwatched.
		instant pressed_at{};
		instant last_read_down{};
		/// That of the entries which its last press follows.
		std::string page{};
		bool is_release_owed = false;
		/// The entry of a hold that waits for the release.
		std::optional<unsigned> waiting_hold{};
		press_state press = press_state::none;
		/// The longest hold that has been dealt with in this press.
		milliseconds held_for{};
		/// Short presses that are over, and have yet to be called a click or a double one.
		unsigned open_clicks = 0;

		bool was_seen_up() const { return up_readings == readings_to_release; }
		bool may_hold_for(milliseconds time) const;
		void forget_press();
	};

	void take(const key_event &event, fired_entries &fired);
	void press(unsigned key, instant time, fired_entries &fired);
	void release(unsigned key, instant time, fired_entries &fired);
	void end_clicks(unsigned key, instant time, fired_entries &fired);
	void fire_holds(unsigned key, fired_entries &fired);
	void fire(unsigned key, key_action event, instant time, fired_entries &fired) const;

	std::string page_for(unsigned key) const;
	bool is_for(const key_trigger &trigger, unsigned key, key_action event) const;
	bool has_entry(unsigned key, key_action event) const;
	milliseconds hold_time(const key_trigger &trigger) const;
	std::optional<milliseconds> next_hold(unsigned key) const;

	const milliseconds long_press_;
	std::vector<tracked_key> keys_;
	/// Each has its event.
	std::vector<key_trigger> triggers_;
	std::vector<std::string> pages_in_view_;
	std::vector<unsigned> ended_presses_;
};

} // namespace tm163x
