// SPDX-License-Identifier: MIT

#include "deck_bench.hpp"

namespace tm163x {
namespace {

/// The pages of @p tables after an upgrade, if release 1.4.0 has left @p line for the first.
deck_bench upgraded(const std::string &tables, const std::string &line)
{
	const std::string identity = deck_bench(tables).settings.pages.at("main").at(0).identity;

	return deck_bench(tables,
			  parse_saved_pages("version 1\npage " + identity + ' ' + line + '\n'));
}

std::string nanoseconds_of(wall_instant time)
{
	return std::to_string(time.time_since_epoch() / 1ns);
}

const std::string saved_freezer =
	page("show = 'number'\nfile = '/f'\nabove = -12\nhysteresis = 3\nstay = true\n"
	     "wake = true\nkeep_ms = '5m'\nfail_text = 'Err'");

} // namespace

TEST(saved_pages, version_1_keeps_a_snooze_and_what_follows_it)
{
	const std::string clock =
		page("show = 'text'\nvalue = 'UP'\nwhen = '06:58-07:03'\nstay = true\nwake = true");
	const std::string closes = nanoseconds_of(monday_at(7, 3, 0));
	deck_bench snoozed = upgraded(clock, "snoozed 540000000000 - " + closes + " true -");
	deck_bench extended = upgraded(clock, "extended 540000000000 5000 " + closes + " true -");

	EXPECT_EQ(snoozed.top_at(9min - 1ms), "");
	EXPECT_EQ(snoozed.top_at(9min), "UP");
	EXPECT_EQ(snoozed.top_at(14min), "");
	EXPECT_EQ(extended.top_at(9min - 1ms), "UP");
	EXPECT_EQ(extended.deck.status_of(0).started(), instant(5us));
	EXPECT_EQ(extended.top_at(9min), "");
}

TEST(saved_pages, version_1_keeps_a_start_a_hush_and_a_choice)
{
	deck_bench ringing = upgraded(saved_freezer, "none 0 5000 0 true -9.5");
	deck_bench hushed = upgraded(saved_freezer, "stopped 0 - 0 true -9.5");
	deck_bench hushed_failure = upgraded(saved_freezer, "stopped 0 - 0 true -");

	EXPECT_EQ(ringing.read(0, "-14"), "-14");
	EXPECT_EQ(ringing.deck.status_of(0).started(), instant(5us));
	EXPECT_EQ(hushed.read(0, "-9"), "");
	EXPECT_EQ(hushed_failure.read(0, nullptr), "");
	EXPECT_EQ(hushed_failure.top_at(1h), "");
	EXPECT_EQ(hushed_failure.read(0, "10"), "10");
	EXPECT_EQ(parse_saved_pages("version 1\nchoice main date\n").choices.at("main"), "date");
}

/// What release 2.0.0 leaves for the next one.
TEST(saved_pages, version_2_is_read)
{
	const std::string text = "version 2\npage a 5000 false 1767596460000000000 -\n"
				 "alarm a snoozed failure 100000000000 -\nreading a 7 - 9 true\n"
				 "value a value -9.5 utc 1767596460 4f 50\nchoice main date\n";
	const saved_pages saved = parse_saved_pages(text);
	const saved_page &page = saved.pages.at("a");

	EXPECT_EQ(page.started, instant(5us));
	EXPECT_EQ(page.alarm,
		  (alarm_memory{ alarm_state::snoozed, alarm_cause::failure, instant(100s) }));
	EXPECT_EQ(page.reading.value.value_or(reading{}).text, "OP");
	EXPECT_EQ(page.reading.away_since, instant(9ns));
	EXPECT_EQ(format_saved_pages(saved), text);
}

TEST(saved_pages, a_damaged_file_is_refused)
{
	for (const char *text :
	     { "", "version 3\n", "version 1\npage a what 0 - 0 true -\n", "version 2\npage a",
	       "version 2\nalarm a snoozed none 9223372036854775000 -",
	       "version 2\nvalue a value 1 - zz" })
		EXPECT_THROW(parse_saved_pages(text), std::runtime_error) << text;
}

} // namespace tm163x
