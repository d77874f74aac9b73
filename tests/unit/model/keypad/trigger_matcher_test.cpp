// SPDX-License-Identifier: MIT

#include "tm163x/model/keypad/trigger_matcher.hpp"

#include <gtest/gtest.h>

#include "tm163x/model/keypad/keypad.hpp"

namespace tm163x {
namespace {

/// A key 0 and a key 1 on a chip, and a button as key 2, all read every 5 ms.
class panel_of_keys {
public:
	using entries = std::vector<unsigned>;

	explicit panel_of_keys(const std::vector<key_trigger> &triggers,
			       const gesture_times &times = {})
		: pad_(keys_, times), matcher(keys_, times)
	{
		matcher.set_triggers(triggers);
	}

	/// Keeps just the keys of @p down down for so long. Returns the entries that fired.
	entries keep(key_set down, milliseconds time)
	{
		entries fired;

		for (const instant end = now_ + time; now_ < end; now_ += 5ms) {
			read({ now_, is_online ? std::optional(down & 3) : std::nullopt }, fired);
			read({ now_, down >> 2, key_source::buttons }, fired);
		}
		return fired;
	}

	entries rest(milliseconds time = 1s) { return keep(0, time); }
	instant now() const { return now_; }

private:
	void read(const key_sample &sample, entries &fired)
	{
		matcher.note_reading(sample);
		for (const fired_entry &each : matcher.advance(pad_.feed(sample)))
			fired.push_back(each.entry);
	}

	const std::vector<key_info> keys_{ { 0, "a" },
					   { 1, "b" },
					   { 0, "top", key_source::buttons } };
	keypad pad_;
	instant now_{ 1h };

public:
	trigger_matcher matcher;
	bool is_online = true;
};

using entry_list = panel_of_keys::entries;

constexpr key_set first_key = 1, second_key = 2, top_button = 4;
const entry_list no_entry;
const key_trigger bare_entry{ 0 };

key_trigger entry_for(key_action event, unsigned key = 0)
{
	return { key, event };
}

key_trigger hold_entry(milliseconds time, unsigned key = 0)
{
	return { key, key_action::held, time };
}

TEST(trigger_matcher, the_upper_page_has_the_key_and_a_press_ends_as_it_began)
{
	panel_of_keys keys({ bare_entry,
			     { .key = 0, .page = "lower" },
			     { .key = 0, .event = key_action::held, .page = "upper" },
			     { .key = 1, .page = "lower" } });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 100ms), entry_list{ 0 });
	keys.matcher.set_pages_in_view({ "upper", "lower" });
	EXPECT_EQ(keys.keep(first_key, 2s), no_entry);
	keys.rest();

	EXPECT_EQ(keys.keep(first_key, 100ms), no_entry);
	keys.matcher.set_pages_in_view({ "lower" });
	EXPECT_EQ(keys.keep(first_key, 2s), entry_list{ 2 });
	keys.rest();

	keys.matcher.set_pages_in_view({ "upper", "lower" });
	EXPECT_EQ(keys.keep(second_key, 100ms), entry_list{ 3 });
}

TEST(trigger_matcher, a_shorter_hold_with_a_command_waits_for_the_release)
{
	panel_of_keys keys({ { 0, key_action::held, 1s, /*runs_command=*/true },
			     { 0, key_action::held, 3s, /*runs_command=*/true },
			     hold_entry(500ms) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 2s), entry_list{ 2 });
	EXPECT_EQ(keys.rest(), entry_list{ 0 });
	EXPECT_EQ(keys.keep(first_key, 3100ms), (entry_list{ 2, 1 }));
	EXPECT_EQ(keys.rest(), no_entry);

	keys.keep(first_key, 2s);
	keys.is_online = false;
	EXPECT_EQ(keys.rest(), no_entry);
}

TEST(trigger_matcher, with_no_event_each_press_acts_at_once)
{
	panel_of_keys keys({ { 1 }, bare_entry });

	keys.rest();
	for (int tap = 0; tap < 3; tap++) {
		EXPECT_EQ(keys.keep(first_key, 10ms), entry_list{ 1 });
		EXPECT_EQ(keys.rest(50ms), no_entry);
	}
	EXPECT_EQ(keys.keep(first_key, 5s), entry_list{ 1 });
	EXPECT_EQ(keys.rest(), no_entry);
}

TEST(trigger_matcher, each_event_fires_its_own_entry)
{
	panel_of_keys keys({ entry_for(key_action::pressed), entry_for(key_action::released),
			     entry_for(key_action::held), entry_for(key_action::repeated),
			     entry_for(key_action::clicked),
			     entry_for(key_action::double_clicked) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 1300ms), (entry_list{ 0, 2, 3, 3 }));
	EXPECT_EQ(keys.rest(), no_entry);
	EXPECT_EQ(keys.matcher.take_ended_presses(), std::vector{ 0U });
	keys.keep(first_key, 50ms);
	EXPECT_EQ(keys.rest(), entry_list{ 4 });
	keys.keep(first_key, 50ms);
	keys.rest(50ms);
	keys.keep(first_key, 50ms);
	EXPECT_EQ(keys.rest(), entry_list{ 5 });
}

TEST(trigger_matcher, beside_a_hold_a_bare_entry_acts_at_the_click_and_twice_for_a_double_one)
{
	panel_of_keys keys({ bare_entry, entry_for(key_action::held) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 100ms), no_entry);
	EXPECT_EQ(keys.rest(), entry_list{ 0 });
	EXPECT_EQ(keys.keep(first_key, 1s), entry_list{ 1 });
	EXPECT_EQ(keys.rest(), no_entry);
	keys.keep(first_key, 50ms);
	keys.rest(50ms);
	keys.keep(first_key, 50ms);
	EXPECT_EQ(keys.rest(), (entry_list{ 0, 0 }));
}

TEST(trigger_matcher, a_double_click_with_an_entry_is_no_click)
{
	panel_of_keys keys({ bare_entry, entry_for(key_action::double_clicked) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 50ms), no_entry);
	EXPECT_EQ(keys.rest(50ms), no_entry);
	EXPECT_EQ(keys.keep(first_key, 50ms), no_entry);
	EXPECT_EQ(keys.rest(), entry_list{ 1 });
}

TEST(trigger_matcher, letting_go_before_the_time_of_a_hold_does_nothing)
{
	panel_of_keys keys({ bare_entry, hold_entry(3s) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 2900ms), no_entry);
	EXPECT_EQ(keys.rest(5s), no_entry);
	EXPECT_EQ(keys.keep(first_key, 3100ms), entry_list{ 1 });
	EXPECT_EQ(keys.keep(first_key, 10s), no_entry);
}

TEST(trigger_matcher, several_holds_fire_in_the_order_of_their_times_even_without_long_presses)
{
	for (const milliseconds long_press : { 0ms, 800ms }) {
		panel_of_keys keys(
			{ hold_entry(3s), bare_entry, hold_entry(300ms), hold_entry(1s) },
			{ .long_press = long_press });

		keys.rest();
		EXPECT_EQ(keys.keep(first_key, 4s), (entry_list{ 2, 3, 0 }));
		EXPECT_EQ(keys.rest(), no_entry);
	}
}

TEST(trigger_matcher, a_short_hold_is_no_click_and_keeps_the_click_before_it)
{
	panel_of_keys keys(
		{ bare_entry, hold_entry(300ms), entry_for(key_action::double_clicked) });

	keys.rest();
	EXPECT_EQ(keys.keep(first_key, 400ms), entry_list{ 1 });
	EXPECT_EQ(keys.rest(), no_entry);
	keys.keep(first_key, 50ms);
	keys.rest(50ms);
	EXPECT_EQ(keys.keep(first_key, 400ms), (entry_list{ 0, 1 }));
	EXPECT_EQ(keys.rest(), no_entry);
}

TEST(trigger_matcher, a_hold_fires_only_on_a_reading_that_has_the_key_down)
{
	panel_of_keys keys({ hold_entry(3s) });

	keys.rest();

	// The second reading makes the press.
	const instant due = keys.now() + 5ms + 3s;

	keys.keep(first_key, 20ms);
	keys.matcher.note_reading({ due, 0 });
	EXPECT_EQ(keys.matcher.advance({}), fired_entries{});
	keys.matcher.note_reading({ due + 5ms, first_key });
	EXPECT_EQ(keys.matcher.advance({}), (fired_entries{ { 0, due } }));
}

TEST(trigger_matcher, a_key_that_is_down_at_the_start_does_nothing_until_its_next_press)
{
	// A chip that has just been switched on may give a reading before it has scanned its keys.
	for (const milliseconds seems_up : { 0ms, 5ms }) {
		panel_of_keys keys({ entry_for(key_action::pressed), hold_entry(3s),
				     entry_for(key_action::repeated),
				     entry_for(key_action::released) });

		keys.rest(seems_up);
		EXPECT_EQ(keys.keep(first_key, 10s), no_entry);
		EXPECT_EQ(keys.rest(50ms), no_entry);
		EXPECT_EQ(keys.keep(first_key, 50ms), entry_list{ 0 });
	}
}

TEST(trigger_matcher, a_stuck_key_that_another_press_hides_is_still_stuck)
{
	panel_of_keys keys({ hold_entry(3s), { 1 } });

	keys.keep(first_key, 1s);
	EXPECT_EQ(keys.keep(second_key, 200ms), entry_list{ 1 });
	EXPECT_EQ(keys.keep(first_key, 10s), no_entry);
}

TEST(trigger_matcher, a_chip_that_goes_makes_no_release_and_comes_back_with_its_keys_unseen)
{
	panel_of_keys keys(
		{ entry_for(key_action::released), hold_entry(3s), bare_entry, hold_entry(2s, 2) });

	keys.rest();
	keys.keep(first_key | top_button, 100ms);
	keys.is_online = false;
	EXPECT_EQ(keys.keep(first_key | top_button, 5s), entry_list{ 3 });
	keys.is_online = true;
	EXPECT_EQ(keys.keep(first_key, 5s), no_entry);
	EXPECT_EQ(keys.rest(), no_entry);
	EXPECT_EQ(keys.keep(first_key, 5s), entry_list{ 1 });
}

TEST(trigger_matcher, taps_on_a_button_that_is_wired_the_wrong_way_round_are_no_hold)
{
	panel_of_keys keys({ hold_entry(3s, 2), entry_for(key_action::repeated, 2) });

	for (int tap = 0; tap < 3; tap++) {
		EXPECT_EQ(keys.keep(top_button, 10s), no_entry);
		keys.rest(200ms);
	}
	// This is no tap, so the button was only being held at the start.
	keys.rest(3s);
	EXPECT_EQ(keys.keep(top_button, 1100ms), entry_list{ 1 });
	keys.rest(400ms);

	const entry_list fired = keys.keep(top_button, 3100ms);

	EXPECT_EQ(std::count(fired.begin(), fired.end(), 0U), 1);
}

TEST(trigger_matcher, nothing_comes_of_a_press_from_before_new_triggers)
{
	const std::vector<key_trigger> triggers{ bare_entry, hold_entry(3s),
						 entry_for(key_action::released) };
	panel_of_keys keys(triggers);

	keys.rest();
	keys.keep(first_key, 100ms);
	keys.matcher.set_triggers(triggers);
	EXPECT_EQ(keys.keep(first_key, 5s), no_entry);
	EXPECT_EQ(keys.rest(), no_entry);
	keys.keep(first_key, 100ms);
	EXPECT_EQ(keys.rest(100ms), entry_list{ 2 });
	keys.matcher.forget_presses();
	EXPECT_EQ(keys.rest(), no_entry);
}

} // namespace
} // namespace tm163x
