// SPDX-License-Identifier: MIT

#include "deck_bench.hpp"

namespace tm163x {
namespace {

std::string text_page(const std::string &text, const std::string &keys = "")
{
	return page("show = 'text'\nvalue = '" + text + "'\nname = '" + text + "'\n" + keys);
}

} // namespace

TEST(choosing, starts_a_whole_turn_and_goes_round_the_pages_that_want_one)
{
	deck_bench bench(text_page("A") + text_page("B", "when = '12:00-13:00'") + text_page("C") +
			 text_page("H", "hidden = true"));

	EXPECT_EQ(bench.top_at(4s), "A");
	EXPECT_EQ(bench.choose("next"), "C");
	EXPECT_EQ(bench.top_at(8999ms), "C");
	EXPECT_EQ(bench.top_at(9s), "A");
	EXPECT_EQ(bench.choose("previous"), "C");
	EXPECT_EQ(bench.choose("previous"), "A");
	EXPECT_EQ(bench.choose("c"), "C");
	EXPECT_EQ(message_of<bad_request>([&] { bench.choose("b"); }),
		  R"(page "b" shows only at its times: when 12:00-13:00)");
}

TEST(choosing, a_hidden_page_lies_over_all_until_its_time_is_up_or_an_alarm_starts)
{
	deck_bench bench(text_page("H", "hidden = true\nfor_ms = '3s'") + text_page("A") +
			 text_page("S", "stay = true") +
			 text_page("UP", "stay = true\nwake = true\nwhen = '07:00-07:01'"));

	EXPECT_EQ(bench.top_at(20s), "S");
	EXPECT_EQ(bench.choose("h"), "H");
	EXPECT_EQ(bench.top_at(22999ms), "H");
	EXPECT_EQ(bench.top_at(23s), "S");
	EXPECT_EQ(bench.choose("h"), "H");
	EXPECT_EQ(bench.choose("next"), "S");
	EXPECT_EQ(bench.top_at(59s), "S");
	EXPECT_EQ(bench.choose("h"), "H");
	EXPECT_EQ(bench.top_at(60s), "UP");
}

TEST(choosing, a_hidden_text_finishes_its_pass)
{
	deck_bench bench(text_page("A") +
			 text_page("a-text-that-scrolls", "hidden = true\nfor_ms = 100"));

	bench.choose("a-text-that-scrolls");
	EXPECT_EQ(bench.top_at(3s), "a-text-that-scrolls");
	EXPECT_EQ(bench.top_at(15s), "A");
}

TEST(choosing, without_turns_the_choice_outlasts_a_silence_and_an_edit)
{
	const std::string from_file = page("show = 'text'\nfile = '/f'\nname = 'f'");
	deck_bench bench("turn_pages = false\n" + text_page("A") + from_file + text_page("C"));

	EXPECT_EQ(bench.read(1, "B"), "A");
	EXPECT_EQ(bench.top_at(1h), "A");
	EXPECT_EQ(bench.choose("next"), "B");
	EXPECT_EQ(bench.read(1, ""), "C");
	EXPECT_EQ(bench.read(1, "B"), "B");

	deck_bench edited("turn_pages = false\n" + text_page("N") + text_page("A") + from_file +
				  "prefix = 'x'",
			  bench.saved());

	EXPECT_EQ(edited.read(2, "B"), "xB");
}

TEST(choosing, without_turns_or_a_choice_the_first_page_shows_whenever_it_can)
{
	deck_bench bench("turn_pages = false\n" + text_page("A", "when = '07:00-08:00'") +
			 text_page("B"));

	EXPECT_EQ(bench.top(), "B");
	EXPECT_EQ(bench.top_at(60s), "A");
}

TEST(limits, are_strict_and_hysteresis_widens_them_once_they_are_met)
{
	deck_bench bench(
		page("show = 'number'\nfile = '/f'\nabove = 10\nbelow = 20\nhysteresis = 2"));
	const std::vector<std::pair<const char *, const char *>> steps{
		{ nullptr, "" },         { "10", "" },   { "11", "11" }, { "9", "9" },
		{ nullptr, "--------" }, { "8", "" },    { "9", "" },    { "20", "" },
		{ "19", "19" },          { "21", "21" }, { "22", "" },   { nullptr, "" },
	};

	EXPECT_EQ(bench.top(), "");
	for (const auto &[line, shown] : steps)
		EXPECT_EQ(bench.read(0, line), shown) << (line ? line : "a failure");
}

TEST(limits, ignore_the_noise_of_scaling)
{
	deck_bench bench(page("show = 'number'\nfile = '/f'\nscale = 0.1\nabove = 0.3"));

	EXPECT_EQ(bench.read(0, "3"), "");
	EXPECT_EQ(bench.read(0, "4"), "0.4");
}

TEST(limits, fail_text_shows_once_keep_ms_is_over)
{
	deck_bench bench(page(
		"show = 'number'\nfile = '/f'\nabove = 10\nkeep_ms = '5s'\nfail_text = 'Err'"));

	EXPECT_EQ(bench.top(), "");
	EXPECT_EQ(bench.read(0, nullptr), "");
	EXPECT_EQ(bench.top_at(4999ms), "");
	EXPECT_EQ(bench.top_at(5s), "Err");
	EXPECT_EQ(bench.read(0, "3"), "");
}

TEST(led_pages, an_indicator_is_dark_for_the_words_that_mean_no)
{
	deck_bench bench(page("show = 'indicator'\nindicator = 'LED2'\nfile = '/f'"));

	EXPECT_EQ(bench.leds_at(0s), ".0......");
	for (const char *dark :
	     { "", "0", "0.0", "OFF", "false", "no", "unknown", "unavailable", "offline", "null",
	       "none", "nan", "-0.0", "0 W", static_cast<const char *>(nullptr) }) {
		bench.read(0, "active");
		EXPECT_EQ(bench.leds_at(0s), ".1......");
		EXPECT_EQ(bench.read(0, dark), "");
		EXPECT_EQ(bench.leds_at(0s), ".0......") << (dark ? dark : "a failure");
	}
}

TEST(led_pages, limits_decide_and_a_bar_grows_from_its_first_led)
{
	deck_bench bench(
		page("show = 'indicator'\nindicator = 'led1'\nfile = '/f'\nbelow = 5") +
		page("show = 'level'\nindicators = ['led8', 'led7', 'led6', 'led5']\nfile = '/g'"));

	bench.read(0, "0");
	bench.read(1, "70%");
	EXPECT_EQ(bench.leds_at(0s), "1...0111");
	bench.read(1, "2.4");
	EXPECT_EQ(bench.leds_at(0s), "1...1111");
	bench.read(0, "5");
	bench.read(1, nullptr);
	EXPECT_EQ(bench.leds_at(0s), "0...0000");
}

TEST(led_pages, blink_inside_their_when_and_let_go_outside_it)
{
	deck_bench bench(page("show = 'indicator'\nindicator = 'led1'\nvalue = 'on'\nblink_ms = "
			      "500\nwhen = '07:00-07:01'"));

	EXPECT_EQ(bench.leds_at(59s), "........");
	EXPECT_EQ(bench.leds_at(60s), "1.......");
	EXPECT_EQ(bench.leds_at(60500ms), "0.......");
	EXPECT_EQ(bench.leds_at(61s), "1.......");
	EXPECT_EQ(bench.leds_at(120s), "........");
}

} // namespace tm163x
