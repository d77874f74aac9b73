// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/model/keypad/keypad.hpp"

namespace tm163x {
namespace {

/// A keypad on a fake clock, which logs events as "pressed 0 @4".
class at_keypad : public testing::Test {
protected:
	void note(const key_events &events)
	{
		constexpr std::array names{ "pressed",  "released", "held",
					    "repeated", "clicked",  "double" };

		for (const auto &event : events)
			log_.push_back(std::string(names[static_cast<std::size_t>(event.action)]) +
				       ' ' + std::to_string(event.key) + " @" +
				       std::to_string(event.time.time_since_epoch() / 1ms));
	}

	/// As the wire thread does, this goes on reading the keys that are down.
	void run_to(int ms)
	{
		for (; held_ != 0 && read_until_ < ms; read_until_++)
			note(pad.feed({ instant(milliseconds(read_until_ + 1)), held_ }));
		while (pad.deadline() <= instant(milliseconds(ms)))
			note(pad.advance(pad.deadline()));
	}

	void read(int ms, std::optional<key_set> keys)
	{
		run_to(ms);
		held_ = 0;
		note(pad.feed({ instant(milliseconds(ms)), keys }));
	}

	/// Enough readings at one time to get past the debounce.
	void settle(int ms, key_set keys)
	{
		for (unsigned i = 0; i < readings_to_release; i++)
			read(ms, keys);
		held_ = keys;
		read_until_ = ms;
	}

	std::string events_by(int ms)
	{
		run_to(ms);
		return join(log_);
	}

	const std::vector<key_info> keys = list_keys(*find_chip("tm1637"), *find_board("clock4"));
	keypad pad{ keys, {} };

private:
	std::vector<std::string> log_;
	key_set held_ = 0;
	int read_until_ = 0;
};

} // namespace

TEST_F(at_keypad, one_stray_reading_is_no_press)
{
	read(0, 1);
	read(4, 0);
	read(8, 2);
	read(12, 1);
	read(16, 0);
	EXPECT_EQ(events_by(5000), "");
}

TEST_F(at_keypad, a_bouncing_contact_is_one_press)
{
	int time = 0;

	for (const key_set reading : { 1U, 0U, 1U, 1U, 0U, 1U, 0U, 0U, 0U, 1U, 0U, 0U, 0U, 0U })
		read(time += 4, reading);
	EXPECT_EQ(events_by(5000), "pressed 0 @16, released 0 @56, clicked 0 @356");
}

TEST_F(at_keypad, a_hold_repeats_and_is_not_a_click)
{
	settle(0, 1);
	settle(1250, 0);
	EXPECT_EQ(events_by(5000), "pressed 0 @0, held 0 @800, repeated 0 @1000, repeated 0 @1200, "
				   "released 0 @1250");
	EXPECT_EQ(pad.deadline(), never);
}

TEST_F(at_keypad, a_double_click_is_not_also_two_clicks)
{
	settle(0, 1);
	settle(50, 0);
	settle(349, 1);
	settle(400, 0);
	EXPECT_EQ(events_by(5000),
		  "pressed 0 @0, released 0 @50, pressed 0 @349, released 0 @400, double 0 @400");
}

TEST_F(at_keypad, two_slow_clicks_are_two_clicks)
{
	settle(0, 1);
	settle(50, 0);
	settle(350, 1);
	settle(400, 0);
	EXPECT_EQ(events_by(5000), "pressed 0 @0, released 0 @50, clicked 0 @350, pressed 0 @350, "
				   "released 0 @400, clicked 0 @700");
}

TEST_F(at_keypad, a_click_and_then_a_hold_are_both_told)
{
	settle(0, 1);
	settle(50, 0);
	settle(100, 1);
	EXPECT_EQ(events_by(900),
		  "pressed 0 @0, released 0 @50, pressed 0 @100, clicked 0 @900, held 0 @900");
}

TEST_F(at_keypad, a_time_of_zero_turns_its_gesture_off)
{
	pad = keypad(keys, { 0ms, 0ms, 0ms });
	settle(0, 1);
	settle(3000, 0);
	EXPECT_EQ(events_by(5000), "pressed 0 @0, released 0 @3000, clicked 0 @3000");
}

TEST_F(at_keypad, each_key_has_its_own_gestures)
{
	settle(0, 0b001);
	settle(100, 0b101);
	EXPECT_EQ(pad.pressed(), (bytes{ 0, 2 }));
	settle(200, 0b001);
	EXPECT_EQ(events_by(800),
		  "pressed 0 @0, pressed 2 @100, released 2 @200, clicked 2 @500, held 0 @800");
}

TEST_F(at_keypad, a_vanished_chip_releases_its_key_without_a_click)
{
	settle(0, 2);
	read(50, std::nullopt);
	read(60, std::nullopt);
	EXPECT_EQ(events_by(5000), "pressed 1 @0, released 1 @50");
}

TEST_F(at_keypad, repeats_missed_in_a_stall_are_not_made_up)
{
	settle(0, 1);
	run_to(800);
	EXPECT_EQ(pad.advance(instant(10s)).size(), 0U);
	EXPECT_EQ(pad.feed({ instant(10s), 1 }).size(), 1U);
	EXPECT_EQ(pad.feed({ instant(10199ms), 1 }).size(), 0U);
	EXPECT_EQ(pad.feed({ instant(10200ms), 1 }).size(), 1U);
}

TEST_F(at_keypad, another_key_in_between_makes_two_clicks)
{
	int time = 0;

	for (const key_set down : { 1U, 0U, 2U, 0U, 1U, 0U })
		settle(time += 10, down);
	EXPECT_EQ(events_by(5000),
		  "pressed 0 @10, released 0 @20, clicked 0 @30, pressed 1 @30, released 1 @40, "
		  "clicked 1 @50, pressed 0 @50, released 0 @60, clicked 0 @360");
}

TEST_F(at_keypad, so_does_one_pressed_while_the_first_is_down)
{
	int time = 0;

	for (const key_set down : { 1U, 3U, 1U, 0U, 1U, 0U })
		settle(time += 10, down);
	EXPECT_EQ(events_by(5000).find("double"), std::string::npos);
}

} // namespace tm163x
