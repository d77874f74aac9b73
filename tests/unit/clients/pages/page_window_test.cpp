// SPDX-License-Identifier: MIT

#include "deck_bench.hpp"

namespace tm163x {
namespace {

const std::string settable_alarm = "variables = { alarm = '07:00', armed = true }\n" +
				   page("show = 'text'\nvalue = 'UP'\nstarts = 'alarm'\nif = "
					"'armed'\nstay = true\nwake = true");

std::string with_values(deck_bench &bench, const char *alarm, const char *armed = "on")
{
	bench.deck.set_variables({ { "alarm", alarm }, { "armed", armed } }, bench.now().steady);
	return bench.top();
}

TEST(starts, opens_when_the_clock_reaches_it_for_five_minutes_each_day)
{
	deck_bench bench(settable_alarm);

	EXPECT_EQ(with_values(bench, "07:00"), "");
	for (const auto day : { 0h, 24h }) {
		EXPECT_EQ(bench.top_at(day + 59s), "");
		EXPECT_EQ(bench.top_at(day + 1min), "UP");
		EXPECT_EQ(bench.top_at(day + 5min + 59s), "UP");
		EXPECT_EQ(bench.top_at(day + 6min), "");
	}
}

TEST(starts, keeps_to_its_days_and_its_length)
{
	deck_bench bench(page(
		"show = 'text'\nvalue = 'UP'\nstarts = '07:00'\nlasts_ms = '30s'\nwhen = 'Tue'"));

	EXPECT_EQ(bench.top_at(1min), "");
	EXPECT_EQ(bench.top_at(24h + 1min + 29s), "UP");
	EXPECT_EQ(bench.top_at(24h + 1min + 30s), "");
}

TEST(starts, is_not_set_off_by_moving_its_time_onto_the_present)
{
	deck_bench bench(settable_alarm);

	with_values(bench, "06:00");
	bench.top_at(10s);
	for (const char *time : { "06:57", "06:58", "06:59", "07:00" })
		EXPECT_EQ(with_values(bench, time), "") << time;
	EXPECT_EQ(bench.top_at(1min), "UP");
}

TEST(starts, is_not_set_off_by_its_if_coming_on_within_it)
{
	deck_bench bench(settable_alarm);

	with_values(bench, "07:00", "off");
	EXPECT_EQ(bench.top_at(2min), "");
	EXPECT_EQ(with_values(bench, "07:00", "on"), "");
	EXPECT_EQ(bench.top_at(24h + 1min), "UP");
	EXPECT_EQ(with_values(bench, "07:00", "off"), "");
	EXPECT_FALSE(bench.has_started(0));
}

TEST(starts, a_false_if_or_a_new_time_forgets_a_snooze)
{
	const auto after_snooze = [](const char *alarm, const char *armed) {
		deck_bench bench(settable_alarm);

		with_values(bench, "07:00");
		bench.top_at(1min);
		bench.deck.snooze(9min, bench.now());
		with_values(bench, alarm, armed);
		with_values(bench, alarm, "on");
		return bench.top_at(10min);
	};

	EXPECT_EQ(after_snooze("07:00", "on"), "UP");
	EXPECT_EQ(after_snooze("07:00", "off"), "");
	EXPECT_EQ(after_snooze("08:00", "on"), "");
}

TEST(starts, comes_once_if_the_clock_repeats_its_time)
{
	deck_bench bench(settable_alarm);

	with_values(bench, "07:00");
	EXPECT_EQ(bench.top_at(1min), "UP");
	bench.top_at(30min);
	bench.wall_at_start -= 1h;
	EXPECT_EQ(bench.top_at(61min + 1s), "");
	EXPECT_EQ(bench.top_at(25h + 1min), "UP");
}

TEST(starts, goes_on_through_a_restart_and_rings_after_a_boot_within_it)
{
	const auto top_after = [](const saved_pages &saved) {
		deck_bench bench(settable_alarm, saved);

		bench.elapsed = 2min;
		return with_values(bench, "07:00");
	};
	deck_bench first(settable_alarm);

	with_values(first, "07:00");
	first.top_at(1min);
	EXPECT_EQ(top_after(first.saved()), "UP");
	EXPECT_EQ(top_after({ .is_from_boot = true }), "UP");
	EXPECT_EQ(top_after({}), "");
}

TEST(page_condition, may_be_negated)
{
	deck_bench bench("variables.armed = true\n" +
			 page("show = 'text'\nvalue = 'A'\nif = 'not armed'"));

	EXPECT_EQ(with_values(bench, "", "on"), "");
	EXPECT_EQ(with_values(bench, "", "off"), "A");
}

} // namespace
} // namespace tm163x
