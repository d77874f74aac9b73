// SPDX-License-Identifier: MIT

#include "clients/pages/page_deck.hpp"
#include "paged_display.hpp"
#include "support.hpp"

namespace tm163x {
namespace {

const std::string display_table = "[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n";

/// Pages on a fake clock, which logs what is sent as "5000 21".
struct turning {
	explicit turning(const std::string &tables)
		: settings(parse_config(display_table + tables, "f"))
	{
	}

	std::string run_to(int ms)
	{
		std::vector<std::string> log;

		for (const instant end{ milliseconds(ms) }; now <= end; now = turns.deadline()) {
			const moment time{ now, wall_at_start + now.time_since_epoch() };

			for (const auto &layer : turns.advance(time).layers)
				log.push_back(std::to_string(now.time_since_epoch() / 1ms) + ' ' +
					      text_of(layer.change));
		}
		now = instant(milliseconds(ms));
		return join(log);
	}

	std::string text_of(const layer_change &change) const
	{
		if (!change.shown)
			return "blank";
		return content(*change.shown, *display.chip, display.panel, system_zones, now)
			.text({ now, {} });
	}

	/// With no @p line, the reading fails.
	void read(std::size_t number, const char *line)
	{
		const page_config &page = pages.at(number);

		turns.status_of(number).source().take(
			line ? run_pipeline(page.steps, line) : reading{}, now);
	}

	const config settings;
	const display_config &display = settings.displays.at(0);
	const std::vector<page_config> &pages = settings.pages.at("main");
	page_deck turns{ display, pages, {} };
	instant now{};
	wall_instant wall_at_start{};
};

} // namespace

TEST(pages, take_turns_in_order)
{
	turning bench(page("show = 'text'\nvalue = 'A'") +
		      page("show = 'number'\nvalue = 2\nfor_ms = 1000"));

	EXPECT_EQ(bench.run_to(11000), "0 A, 5000 2, 6000 A, 11000 2");
}

TEST(pages, one_page_simply_stays)
{
	turning bench(page("show = 'text'\nvalue = 'A'"));

	EXPECT_EQ(bench.run_to(1000000), "0 A");
	EXPECT_EQ(bench.turns.deadline(), never);
	bench.turns.forget_all();
	EXPECT_EQ(bench.run_to(1000001), "1000000 A");
}

TEST(pages, a_reading_shows_at_once_and_a_failed_one_is_dashes)
{
	turning bench(page("show = 'number'\nfile = '/f'\nscale = 0.001\nsuffix = '°C'") +
		      page("show = 'text'\nvalue = 'A'"));

	EXPECT_EQ(bench.run_to(750), "0 ----");
	bench.read(0, "21437");
	EXPECT_EQ(bench.run_to(1000), "750 21°C");
	bench.read(0, "21437");
	EXPECT_EQ(bench.run_to(6000), "5000 A");
	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(10000), "10000 ----");
}

TEST(pages, scrolling_text_finishes_its_pass)
{
	// Six digits have left after 6 steps, and again after each 6 + 4 more.
	const std::string next = page("show = 'text'\nvalue = 'A'");
	const std::string keys = "show = 'text'\nvalue = '123456'\nscroll_ms = 100\nfor_ms = ";

	EXPECT_EQ(turning(page(keys + "100") + next).run_to(2000), "0 123456, 600 A");
	EXPECT_EQ(turning(page(keys + "700") + next).run_to(2000), "0 123456, 1600 A");
}

TEST(pages, a_new_text_waits_for_the_pass_but_a_failure_does_not)
{
	turning bench(page("show = 'text'\ncommand = 'c'\nscroll_ms = 100"));

	bench.read(0, "123456");
	EXPECT_EQ(bench.run_to(100), "0 123456");
	bench.read(0, "654321");
	EXPECT_EQ(bench.run_to(700), "600 654321");
	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(800), "700 ----");
}

TEST(pages, an_empty_one_is_skipped)
{
	turning bench(page("show = 'text'\nfile = '/f'") + page("show = 'text'\nvalue = 'A'") +
		      page("show = 'text'\nvalue = 'B'"));

	bench.read(0, "");
	EXPECT_EQ(bench.run_to(11000), "0 A, 5000 B, 10000 A");
	EXPECT_EQ(bench.turns.state_of(0), page_state::empty);
	EXPECT_EQ(bench.turns.state_of(1), page_state::showing);
	EXPECT_EQ(bench.turns.state_of(2), page_state::waiting);
	bench.read(0, "C");
	EXPECT_EQ(bench.run_to(21000), "15000 B, 20000 C");
	bench.read(0, "\n");
	EXPECT_EQ(bench.run_to(26000), "21000 A, 26000 B");
}

TEST(pages, with_no_page_left_the_layer_is_emptied_once)
{
	turning bench(page("show = 'text'\nfile = '/f'"));

	bench.read(0, "A");
	EXPECT_EQ(bench.run_to(1000), "0 A");
	bench.read(0, "");
	EXPECT_EQ(bench.run_to(2000), "1000 blank");
	bench.read(0, "");
	EXPECT_EQ(bench.run_to(3000), "");
	EXPECT_EQ(bench.turns.deadline(), never);
	bench.read(0, "A");
	EXPECT_EQ(bench.run_to(4000), "3000 A");
}

TEST(pages, the_only_page_that_speaks_is_not_sent_again_each_turn)
{
	turning bench(page("show = 'text'\nvalue = 'A'") + page("show = 'text'\nfile = '/f'"));

	bench.read(1, "");
	EXPECT_EQ(bench.run_to(60000), "0 A");
	bench.read(1, "B");
	EXPECT_EQ(bench.run_to(65000), "60000 B, 65000 A");
}

TEST(pages, the_last_good_value_stands_in_for_keep_ms_from_the_first_failure)
{
	turning bench(page("show = 'number'\nfile = '/f'\nkeep_ms = '10s'"));

	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(1000), "0 ----");
	bench.read(0, "21");
	EXPECT_EQ(bench.run_to(30000), "1000 21");
	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(39000), "");
	EXPECT_TRUE(bench.turns.status_of(0).source().state() == reading_state::kept);
	bench.read(0, "21");
	EXPECT_EQ(bench.run_to(50000), "");
	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(55000), "");
	bench.read(0, nullptr);
	EXPECT_EQ(bench.run_to(100000), "60000 ----");
	EXPECT_FALSE(bench.turns.status_of(0).source().state() == reading_state::kept);
}

TEST(pages, a_page_shows_only_within_its_when)
{
	turning bench(page("show = 'text'\nvalue = 'A'\nwhen = 'Mon 07:00-07:01'") +
		      page("show = 'text'\nvalue = 'B'\nwhen = 'Sat,Sun'"));

	bench.wall_at_start = monday_at(6, 59, 50);
	EXPECT_EQ(bench.run_to(100000), "0 blank, 10000 A, 70000 blank");
	EXPECT_EQ(bench.turns.state_of(0), page_state::outside_when);
	// The clock is set back by a minute, and then by two days.
	bench.wall_at_start -= 1min;
	EXPECT_EQ(bench.run_to(200000), "100000 A, 130000 blank");
	bench.wall_at_start -= 48h;
	EXPECT_EQ(bench.run_to(201000), "200000 B");
}

TEST(pages, every_bad_page_is_told_with_its_line)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "", "f:5: display.main: page has no show" },
		{ "show = 'clok'",
		  R"(f:6: display.main.page: unknown show "clok"; did you mean "clock"?)" },
		{ "show = 'text'", "f:5: display.main: page has nothing to show" },
		{ "show = 'clock'\nvalue = 1", "f:7: display.main.page: value is not for a clock" },
		{ "show = 'text'\nvalue = 'a'\nfile = '/f'",
		  "f:8: display.main.page: file and value both give" },
		{ "show = 'text'\nvalue = 1", "f:7: display.main.page: value must be text" },
		{ "show = 'number'\nvalue = 'x'",
		  R"(f:7: display.main.page: value "x" is not a number)" },
		{ "show = 'level'\nvalue = 50",
		  R"(f:7: display.main.page: value "50" is not a number from 0 to 1)" },
		{ "show = 'number'\nsource = 'hostname'",
		  "f:7: display.main.page: source gives no number" },
		{ "show = 'number'\nsource = 'cpu'",
		  R"(f:7: display.main.page: unknown source "cpu")" },
		{ "show = 'text'\nfile = 'f'", "f:7: display.main.page: file must be a full path" },
		{ "show = 'text'\ncommand = ' '", "f:7: display.main.page: command is empty" },
		{ "show = 'text'\nscale = 2",
		  "f:7: display.main.page: scale is only for a number" },
		{ "show = 'level'\nscale = 'x'", "f:7: display.main.page: scale must be a number" },
		{ "show = 'clock'\nevery_ms = 500",
		  "f:7: display.main.page: every_ms is the time between" },
		{ "show = 'clock'\nstay = true\nfor_ms = 500",
		  "f:8: display.main.page: for_ms is for pages that take turns" },
		{ "show = 'clock'\nwhen = 'Mun'", R"(f:7: display.main.page: when "Mun")" },
		{ "show = 'clock'\nkeep_ms = 500",
		  "f:7: display.main.page: keep_ms is for a page with" },
		{ "show = 'timer'\nuntil = 'Dec 24'\noffset = 2",
		  "f:8: display.main.page: offset is not for a date" },
		{ "show = 'text'\nfile = '/f'\nmin = 2",
		  "f:8: display.main.page: min is only for a number" },
		{ "show = 'number'\nfile = '/f'\nmax = nan",
		  "f:8: display.main.page: max must be a number" },
		{ "show = 'number'\nfile = '/f'\nmin = 5\nmax = 4",
		  "f:9: display.main.page: max is below min, 5, so no reading could pass; swap the "
		  "two" },
		{ "show = 'level'\nfile = '/f'\nmin = 20",
		  "f:8: display.main.page: min is more than a full bar" },
		{ "show = 'text'\nfile = '/f'\nmatch = 't=([0-9]+'",
		  "f:8: display.main.page: match has a ( with no ); close it" },
		{ "show = 'text'\nfile = '/f'\njson = 'list[0].value'",
		  R"(f:8: display.main.page: json must be names and numbers with one dot between; write "list.0.value")" },
		{ "show = 'text'\nfile = '/f'\njson = '$.main..temp'",
		  R"(f:8: display.main.page: json must be names and numbers with one dot between; write "main.temp")" },
		{ "show = 'text'\nfile = '/f'\njson = ''",
		  "f:8: display.main.page: json names nothing" },
		{ "show = 'text'\nfile = '/f'\nread_timeout_ms = '2d'",
		  "f:8: display.main.page: read_timeout_ms must be 100ms to 24h" },
		{ "show = 'clock'\nfor_ms = 5", "f:7: display.main.page: for_ms must be 100 to" },
		{ "show = 'clock'\npriority = 5",
		  R"(f:7: display.main.page: unknown setting "priority")" },
		{ "show = 'clock'\ndecimals = 1",
		  R"(f:7: display.main.page: decimals is only for show = "number")" },
		{ "show = 'clock'\ntimezone = 'Mars'",
		  R"(f:7: display.main.page: timezone names no)" },
		{ "show = 'clock'\nbrightness = 8",
		  R"(f:7: display.main.page: brightness must be 0 to 7)" },
		{ "show = 'number'\nsuffix = 'volts'",
		  R"(f:7: display.main.page: suffix leaves no)" },
	};
	const auto error_of = [](const std::string &rest) {
		return message_of<config_error>([&] { parse_config(display_table + rest, "f"); });
	};

	for (const auto &[keys, start] : cases)
		EXPECT_EQ(error_of(page(keys)).substr(0, start.size()), start);
	EXPECT_TRUE(
		error_of("page = 'clock'").starts_with("f:5: display.main: page must be tables"));
	EXPECT_TRUE(error_of("text = 'a'\n" + page("show = 'clock'"))
			    .starts_with("f:5: display.main: text would cover"));
}

/// Timer pages on a fake clock, in a zone of the test's choice.
class timer_pages : public testing::Test {
protected:
	void TearDown() override { unsetenv("TZ"); }

	/// 2026-03-28 12:00 UTC. Europe's clocks go forward that night.
	static constexpr wall_instant saturday_noon{ 1774699200s };

	/// The seconds of the countdown that is sent, -1 for an empty layer, or 0 if nothing is
	/// sent.
	static double advance(turning &bench, const char *zone, nanoseconds steady,
			      wall_instant wall)
	{
		setenv("TZ", zone, 1);

		const auto changes = bench.turns.advance({ instant(steady), wall }).layers;

		if (changes.empty())
			return 0;

		const auto &shown = changes.front().change.shown;

		return shown ? shown->value : -1;
	}
};

TEST_F(timer_pages, a_moment_follows_daylight_saving_a_stepped_clock_and_a_new_zone)
{
	turning bench(page("show = 'timer'\nuntil = '2026-03-29 13:00'"));

	// It is 13:00 in Oslo, and this day there has 23 hours.
	EXPECT_EQ(advance(bench, "Europe/Oslo", 0s, saturday_noon), 23 * 3600);
	EXPECT_EQ(bench.turns.deadline(), instant(23h));
	EXPECT_EQ(advance(bench, "Europe/Oslo", 10s, saturday_noon + 10s), 0);
	EXPECT_EQ(advance(bench, "Europe/Oslo", 10s, saturday_noon + 3h), 20 * 3600);
	EXPECT_EQ(advance(bench, "UTC", 10s, saturday_noon + 3h), 22 * 3600);
	EXPECT_EQ(advance(bench, "UTC", 22h + 10s, saturday_noon + 25h), -1);
	EXPECT_EQ(bench.turns.state_of(0), page_state::empty);
	EXPECT_EQ(advance(bench, "UTC", 22h + 10s, saturday_noon + 24h), 3600);
}

TEST_F(timer_pages, a_day_of_each_year_is_the_next_one)
{
	turning spring(page("show = 'timer'\nuntil = '29 march 6am'"));
	turning leap_day(page("show = 'timer'\nuntil = 'Feb 29'"));

	EXPECT_EQ(advance(spring, "UTC", 0s, saturday_noon), 18 * 3600);
	EXPECT_EQ(advance(spring, "UTC", 18h, saturday_noon + 18h), 365 * 86400);
	// In 2028.
	EXPECT_EQ(advance(leap_day, "UTC", 0s, saturday_noon), 702.5 * 86400);
}

TEST_F(timer_pages, a_time_that_daylight_saving_skips_or_repeats_comes_once)
{
	turning skipped(page("show = 'timer'\nuntil = '2026-03-29 02:30'"));
	turning repeated(page("show = 'timer'\nuntil = '2026-10-25 02:30'"));

	// At 01:30 UTC, and 211 days later at 00:30 UTC.
	EXPECT_EQ(advance(skipped, "Europe/Oslo", 0s, saturday_noon), 13.5 * 3600);
	EXPECT_EQ(advance(repeated, "Europe/Oslo", 0s, saturday_noon), 210 * 86400 + 12.5 * 3600);
}

TEST_F(timer_pages, a_length_stands_still)
{
	turning bench(page("show = 'timer'\nfile = '/f'"));

	bench.read(0, "912");
	EXPECT_EQ(bench.run_to(60000), "0 15:12");
	bench.read(0, "0");
	EXPECT_EQ(bench.run_to(120000), "60000 00:00");
}

} // namespace tm163x
