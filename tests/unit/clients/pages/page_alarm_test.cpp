// SPDX-License-Identifier: MIT

#include "deck_bench.hpp"

namespace tm163x {
namespace {

const std::string alarm_keys = "stay = true\nwake = true\n";
const std::string freezer_keys = "show = 'number'\nabove = -12\n" + alarm_keys;
const std::string freezer_file = freezer_keys + "file = '/f'\n";
const std::string with_broker = "[mqtt]\nbroker = 'b'\n";

std::string alarm_at(const std::string &when)
{
	return page("show = 'text'\nvalue = 'UP'\nwhen = '" + when + "'\n" + alarm_keys);
}

std::string after_snooze(deck_bench &bench, milliseconds time)
{
	bench.deck.snooze(time, bench.now());
	return bench.top();
}

std::string after_step(deck_bench &bench, wall_instant time)
{
	bench.top();
	bench.wall_at_start = time - bench.elapsed;
	return bench.top();
}

} // namespace

TEST(alarms, are_the_pages_that_stay_and_wake_and_can_end)
{
	const auto is_alarm = [](const std::string &keys) {
		return deck_bench(page(keys)).settings.pages.at("main").at(0).is_alarm();
	};

	EXPECT_TRUE(is_alarm(freezer_file));
	EXPECT_TRUE(is_alarm("show = 'clock'\nwhen = '07:00-07:05'\n" + alarm_keys));
	EXPECT_TRUE(is_alarm("show = 'text'\nfile = '/f'\n" + alarm_keys));
	EXPECT_FALSE(is_alarm("show = 'clock'\n" + alarm_keys));
	EXPECT_FALSE(is_alarm("show = 'number'\nfile = '/f'\n" + alarm_keys));
}

TEST(alarms, lie_over_the_staying_pages_that_come_later)
{
	deck_bench bench(alarm_at("07:00-07:01") + page("show = 'text'\nvalue = 'S'\nstay = true"));

	EXPECT_EQ(bench.top(), "S");
	EXPECT_EQ(bench.top_at(1min), "UP");
}

TEST(alarms, a_hush_and_a_snooze_hold_for_one_cause)
{
	for (const milliseconds time : { 0ms, milliseconds(1h) }) {
		deck_bench bench(page(freezer_file + "fail_text = 'Err'"));

		EXPECT_EQ(bench.read(0, nullptr), "Err");
		EXPECT_EQ(after_snooze(bench, time), "");
		EXPECT_EQ(bench.read(0, nullptr), "");
		EXPECT_EQ(bench.read(0, "10"), "10");
		EXPECT_TRUE(bench.has_started(0));
		EXPECT_EQ(after_snooze(bench, time), "");
		EXPECT_EQ(bench.read(0, "11"), "");
		EXPECT_EQ(bench.read(0, nullptr), "Err");
		EXPECT_TRUE(bench.has_started(0));
	}
}

TEST(alarms, a_dead_sensor_shows_err_and_runs_no_hook)
{
	for (const auto &[keys, wait] : { std::pair("", 300s), std::pair("keep_ms = '7s'", 7s) }) {
		deck_bench bench(page(freezer_file + keys));

		bench.read(0, "-20");
		bench.read(0, nullptr);
		EXPECT_EQ(bench.top_at(wait - 1ms), "");
		EXPECT_EQ(bench.top_at(wait), "Err");
		EXPECT_FALSE(bench.has_started(0));
		EXPECT_EQ(after_snooze(bench, 0ms), "");
	}
}

TEST(alarms, one_bad_reading_does_not_end_a_hush)
{
	deck_bench bench(page(freezer_file));

	bench.read(0, "10");
	after_snooze(bench, 0ms);
	EXPECT_EQ(bench.read(0, nullptr), "");
	EXPECT_EQ(bench.read(0, "10"), "");
}

TEST(alarms, a_topic_that_never_has_a_message_fails_at_keep_ms)
{
	deck_bench bench(page(freezer_keys + "topic = 't'\nkeep_ms = '3s'\nfail_text = 'Err'") +
			 with_broker);

	EXPECT_EQ(bench.top_at(2999ms), "");
	EXPECT_EQ(bench.top_at(3s), "Err");
	EXPECT_TRUE(bench.has_started(0));
	EXPECT_TRUE(bench.deck.status_of(0).is_up_to_date());
}

TEST(alarms, a_time_rings_with_no_reading_unless_the_page_is_empty_without_one)
{
	const std::string keys = "topic = 't'\nwhen = '07:00-07:05'\n" + alarm_keys;
	deck_bench number(page("show = 'number'\n" + keys) + with_broker);
	deck_bench message(page("show = 'text'\n" + keys) + with_broker);

	EXPECT_EQ(number.top_at(1min), "--------");
	EXPECT_TRUE(number.has_started(0));
	EXPECT_EQ(after_snooze(number, 1min), "");
	EXPECT_EQ(number.read(0, nullptr), "");
	EXPECT_EQ(message.top_at(1min), "");
	EXPECT_FALSE(message.has_started(0));
}

TEST(alarms, a_start_that_the_clock_steps_over_rings_for_its_length)
{
	for (const int minute : { 32, 50 }) {
		deck_bench bench(alarm_at("06:30-06:35"));

		bench.wall_at_start = monday_at(6, 20, 0);
		EXPECT_EQ(after_step(bench, monday_at(6, minute, 0)), "UP");
		EXPECT_EQ(bench.top_at(5min - 1ms), "UP");
		EXPECT_EQ(bench.top_at(5min), "");
	}
}

TEST(alarms, a_start_over_an_hour_ago_is_only_told)
{
	deck_bench bench(alarm_at("06:30-06:35"));

	bench.wall_at_start = monday_at(6, 20, 0);
	EXPECT_EQ(after_step(bench, monday_at(7, 30, 1)), "");
	EXPECT_TRUE(bench.deck.status_of(0).take_missed_alarm());
	EXPECT_FALSE(bench.deck.status_of(0).take_missed_alarm());
}

TEST(alarms, a_start_on_another_day_is_not_made_up)
{
	deck_bench bench(alarm_at("Tue 06:30-06:35"));

	bench.wall_at_start = monday_at(6, 20, 0);
	EXPECT_EQ(after_step(bench, monday_at(6, 50, 0)), "");
	EXPECT_FALSE(bench.deck.status_of(0).take_missed_alarm());
}

TEST(unset_clock, holds_back_only_a_window_that_was_open_at_the_boot)
{
	deck_bench bench(page("show = 'text'\nvalue = 'A'\nwhen = '06:00-08:00'") +
			 alarm_at("06:55-07:05") + page("show = 'clock'\nwhen = '07:00-07:05'"));

	bench.unset_since = instant{};
	EXPECT_EQ(bench.top(), "A");
	bench.top_at(2min);
	EXPECT_FALSE(bench.has_started(0));
	EXPECT_FALSE(bench.has_started(1));
	EXPECT_TRUE(bench.has_started(2));

	bench.unset_since = never;
	EXPECT_EQ(bench.top(), "UP");
	EXPECT_TRUE(bench.has_started(0));
	EXPECT_TRUE(bench.has_started(1));
}

TEST(unset_clock, lets_the_same_window_start_on_the_next_day)
{
	deck_bench bench(alarm_at("06:55-07:05"));

	bench.unset_since = instant{};
	EXPECT_EQ(bench.top(), "");
	EXPECT_EQ(bench.top_at(24h), "UP");
}

} // namespace tm163x
