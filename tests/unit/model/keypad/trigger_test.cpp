// SPDX-License-Identifier: MIT

// The keys from the wire thread's poller to the entries, against what the finger has really done.

#include <random>

#include <gtest/gtest.h>

#include "tm163x/driver/wire/key_poller.hpp"
#include "tm163x/model/keypad/keypad.hpp"
#include "tm163x/model/keypad/trigger_matcher.hpp"

namespace tm163x {
namespace {

/// One key with entries for its press, its release, and a hold of a second.
class finger_and_key {
public:
	finger_and_key(unsigned seed, milliseconds debounce)
		: chance_(seed), keys_{ { 0, "a", key_source::chip, debounce } }
	{
		start_display();
	}

	void live_one_millisecond()
	{
		now_ += 1ms;
		if (now_ >= finger_moves_at_)
			move_finger();
		if (roll(3000) == 0)
			have_trouble();
		if (now_ >= wire_stalls_until_ && now_ >= poller_->due())
			poller_->take({ now_, reading() });
		if (now_ >= main_stalls_until_)
			serve();
	}

	/// As at a reload that changes the display, or at the daemon's stop.
	void stop_display() { take({ now_, std::nullopt }); }

	int presses = 0;
	int releases = 0;
	int holds = 0;

private:
	enum entry : unsigned { at_press, at_release, at_hold };

	int roll(int sides) { return static_cast<int>(chance_() % static_cast<unsigned>(sides)); }

	std::optional<key_set> reading() const
	{
		if (now_ < unplugged_until_)
			return std::nullopt;
		return is_down_ ? 1 : 0;
	}

	/// It rests for longer than the debounce takes, so each rest is a real release.
	void move_finger()
	{
		is_down_ = !is_down_;
		finger_moves_at_ = now_ + (is_down_ ? 20ms : 300ms) +
				   milliseconds(roll(2) == 0 ? roll(200) : roll(2500));
		if (is_down_)
			stays_.push_back({ now_, finger_moves_at_ });
	}

	void have_trouble()
	{
		const instant end = now_ + milliseconds(roll(3500));
		const int kind = roll(5);

		if (kind == 0) {
			main_stalls_until_ = end;
		} else if (kind == 1) {
			main_stalls_until_ = end;
			wire_stalls_until_ = end;
		} else if (kind == 2) {
			unplugged_until_ = end;
		} else if (kind == 3) {
			matcher_->set_triggers(triggers_);
		} else {
			stop_display();
			start_display();
		}
	}

	void start_display()
	{
		poller_ = std::make_unique<key_poller>(poll_rate{}, 4ms);
		pad_ = std::make_unique<keypad>(keys_, gesture_times{});
		matcher_ = std::make_unique<trigger_matcher>(keys_, gesture_times{});
		matcher_->set_triggers(triggers_);
	}

	void serve()
	{
		while (const auto sample = poller_->next_sample())
			take(*sample);
		if (pad_->deadline() <= now_)
			act_on(pad_->advance(now_));
	}

	void take(const key_sample &sample)
	{
		matcher_->note_reading(sample);
		act_on(pad_->feed(sample));
	}

	void act_on(const key_events &events)
	{
		const fired_entries fired = matcher_->advance(events);

		releases += static_cast<int>(matcher_->take_ended_presses().size());
		for (const fired_entry &each : fired) {
			ASSERT_NE(each.entry, at_release);
			if (each.entry == at_press) {
				ASSERT_EQ(presses, releases);
				presses++;
				pressed_at_ = each.time;
			} else {
				check_hold(each.time);
			}
		}
		ASSERT_LE(releases, presses);
	}

	/// The key is down at that time, give or take a poll, and has been down for a second in all
	/// since its press. A stall may hide a release in between.
	void check_hold(instant time)
	{
		constexpr auto poll = 50ms;
		nanoseconds down_for{};
		bool is_down_then = false;

		for (const auto &[from, to] : stays_) {
			down_for += std::max(0ns, std::min(to, time) - std::max(from, pressed_at_));
			is_down_then = is_down_then || (from <= time + poll && time <= to);
		}
		EXPECT_TRUE(is_down_then);
		EXPECT_GE(down_for, 1s - 3 * poll);
		holds++;
	}

	std::mt19937 chance_;
	const std::vector<key_info> keys_;
	const std::vector<key_trigger> triggers_{ { 0, key_action::pressed },
						  { 0, key_action::released },
						  { 0, key_action::held, 1s } };
	std::unique_ptr<key_poller> poller_;
	std::unique_ptr<keypad> pad_;
	std::unique_ptr<trigger_matcher> matcher_;
	instant now_{ 1h };
	bool is_down_ = false;
	instant finger_moves_at_{};
	/// When the key has been down.
	std::vector<std::pair<instant, instant>> stays_;
	instant pressed_at_{};
	instant main_stalls_until_{};
	instant wire_stalls_until_{};
	instant unplugged_until_{};
};

} // namespace

TEST(keys, each_press_gets_one_release_and_no_hold_fires_for_a_key_that_was_up)
{
	int holds = 0;

	for (unsigned seed = 1; seed <= 40 && !HasFailure(); seed++) {
		finger_and_key bench(seed, seed % 2 == 0 ? 0ms : 100ms);

		SCOPED_TRACE(seed);
		for (int step = 0; step < 100'000; step++)
			bench.live_one_millisecond();
		bench.stop_display();
		EXPECT_GT(bench.presses, 5);
		EXPECT_EQ(bench.releases, bench.presses);
		holds += bench.holds;
	}
	EXPECT_GT(holds, 100);
}

} // namespace tm163x
