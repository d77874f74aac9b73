// SPDX-License-Identifier: MIT

#include "deck_bench.hpp"

namespace tm163x {
namespace {

const std::string dashes = "--------";

std::string topic_page(const std::string &keys)
{
	return page("topic = 't'\n" + keys) + "[mqtt]\nbroker = 'b'\n";
}

void set_broker_away(deck_bench &bench, bool is_away)
{
	bench.deck.status_of(0).source().set_broker_away(is_away, bench.now().steady);
}

} // namespace

TEST(readings, go_through_the_four_states)
{
	deck_bench bench(page("show = 'number'\nfile = '/f'\nkeep_ms = '5s'"));
	const page_reading &source = bench.deck.status_of(0).source();

	EXPECT_EQ(bench.top(), dashes);
	EXPECT_EQ(source.state(), reading_state::unknown);
	EXPECT_EQ(bench.read(0, "7"), "7");
	EXPECT_EQ(bench.top_at(1h), "7");
	EXPECT_EQ(source.state(), reading_state::good);
	bench.read(0, nullptr);
	bench.top_at(1h + 4s);
	EXPECT_EQ(bench.read(0, nullptr), "7");
	EXPECT_EQ(source.state(), reading_state::kept);
	EXPECT_EQ(bench.top_at(1h + 5s), dashes);
	EXPECT_EQ(source.state(), reading_state::failed);
	EXPECT_EQ(bench.read(0, "8"), "8");
}

TEST(readings, a_page_with_a_limit_loses_its_value_and_does_not_end)
{
	deck_bench bench(page("show = 'number'\nfile = '/f'\nbelow = 0\nkeep_ms = '1s'"));

	bench.read(0, "-5");
	EXPECT_EQ(bench.read(0, nullptr), "-5");
	EXPECT_EQ(bench.top_at(1s), dashes);
	EXPECT_EQ(bench.deck.status_of(0).started(), instant{});
}

TEST(readings, a_failure_starts_and_ends_only_a_page_with_a_fail_text)
{
	const std::string door =
		"show = 'text'\nfile = '/f'\nmap = { open = 'OPEn', closed = '' }\n";
	deck_bench bench(page(door) + page(door + "fail_text = 'Err'") +
			 page(door + "fail_text = ''"));
	const auto started_after = [&](const char *line) {
		std::string started;

		for (std::size_t index = 0; index < 3; index++) {
			bench.read(index, line);
			started += bench.has_started(index) ? '1' : '0';
		}
		return started;
	};

	EXPECT_EQ(started_after(nullptr), "010");
	EXPECT_EQ(started_after("closed"), "000");
	EXPECT_EQ(started_after(nullptr), "010");
	EXPECT_EQ(started_after("open"), "111");
	EXPECT_EQ(started_after(nullptr), "110");
}

TEST(readings, a_quiet_topic_fails_only_a_minute_after_its_broker_and_returns_with_it)
{
	deck_bench bench(topic_page("show = 'number'"));

	bench.read(0, "21.5");
	EXPECT_EQ(bench.top_at(100h), "21.5");
	set_broker_away(bench, true);
	EXPECT_EQ(bench.top_at(100h + 59s), "21.5");
	EXPECT_EQ(bench.top_at(100h + 60s), dashes);
	set_broker_away(bench, false);
	EXPECT_EQ(bench.top(), "21.5");
}

TEST(readings, a_topic_is_kept_from_its_last_good_message)
{
	deck_bench bench(topic_page("show = 'number'\nkeep_ms = '5m'"));

	bench.read(0, "21.5");
	set_broker_away(bench, true);
	bench.top_at(4min);
	EXPECT_EQ(bench.read(0, "junk"), "21.5");
	EXPECT_EQ(bench.top_at(5min), dashes);
}

TEST(readings, a_page_of_messages_is_empty_while_it_has_none)
{
	deck_bench lasting(topic_page("show = 'text'\nstay = true"));
	deck_bench passing(topic_page("show = 'text'\nstay = true\nkeep_ms = '5s'"));

	set_broker_away(lasting, true);
	EXPECT_EQ(lasting.top_at(1h), "");
	EXPECT_EQ(passing.top_at(10s), "");
	EXPECT_EQ(passing.read(0, "hi"), "hi");
	EXPECT_EQ(passing.top_at(15s), "");
	EXPECT_EQ(passing.read(0, nullptr), dashes);
	EXPECT_EQ(passing.top_at(20s), "");
}

TEST(readings, a_countdown_to_a_moment_ticks_on_its_whole_seconds)
{
	deck_bench bench(page("show = 'timer'\nuntil = '2026-01-05 06:59:08'"));

	bench.elapsed = 900ms;

	const show_request shown =
		bench.deck.advance(bench.now()).layers.at(0).change.shown.value_or(show_request{});

	EXPECT_EQ(shown.value, 8);
	EXPECT_EQ(shown.began, instant{});
}

} // namespace tm163x
