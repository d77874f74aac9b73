// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "temp_tree.hpp"
#include "tm163x/pages/sources.hpp"
#include "tm163x/pages/turns.hpp"

namespace tm163x {
namespace {

const std::string display_table = "[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n";

std::string page(const std::string &keys)
{
	return "[[display.main.page]]\n" + keys + '\n';
}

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
			if (const auto request = turns.advance({ now, {} }))
				log.push_back(std::to_string(now.time_since_epoch() / 1ms) + ' ' +
					      content(*request, *display.chip, display.panel, now)
						      .text({ now, {} }));
		}
		now = instant(milliseconds(ms));
		return join(log);
	}

	void read(std::size_t number, const char *line)
	{
		turns.set_reading(number, line ? std::optional(with_value(pages.at(number), line))
					       : std::nullopt);
	}

	const config settings;
	const display_config &display = settings.displays.at(0);
	const std::vector<page_config> &pages = settings.pages.at("main");
	page_turns turns{ display, pages };
	instant now{};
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
	bench.turns.forget();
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
		  R"(f:7: display.main.page: value "50" is not a level)" },
		{ "show = 'number'\nsource = 'hostname'",
		  "f:7: display.main.page: source gives no number" },
		{ "show = 'number'\nsource = 'cpu'",
		  R"(f:7: display.main.page: unknown source "cpu")" },
		{ "show = 'text'\nfile = 'f'",
		  "f:7: display.main.page: file must be a whole path" },
		{ "show = 'text'\ncommand = ' '", "f:7: display.main.page: command is empty" },
		{ "show = 'text'\nscale = 2",
		  "f:7: display.main.page: scale is only for a number" },
		{ "show = 'level'\nscale = 'x'", "f:7: display.main.page: scale must be a number" },
		{ "show = 'clock'\nevery_ms = 500",
		  "f:7: display.main.page: every_ms is the time between" },
		{ "show = 'clock'\nfor_ms = 5", "f:7: display.main.page: for_ms must be 100 to" },
		{ "show = 'clock'\npriority = 5",
		  R"(f:7: display.main.page: unknown key "priority")" },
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

TEST(pages, the_systems_sources_are_read_from_proc_and_sys)
{
	const temp_tree tree;
	system_source source(tree.root);

	tree.put("sys/class/thermal/thermal_zone0/type", "acpitz\n");
	tree.put("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
	tree.put("sys/class/thermal/thermal_zone1/temp", "48312\n");
	EXPECT_EQ(source.read(page_source::cpu_temperature), "48.3");

	tree.put("proc/stat", "cpu  10 0 10 70 10 0 0 0 0 0\n");
	EXPECT_EQ(source.read(page_source::cpu_percent), "20%");
	tree.put("proc/stat", "cpu  70 5 20 90 15 0 0 0 60 0\n");
	EXPECT_EQ(source.read(page_source::cpu_percent), "75%");

	tree.put("proc/net/route", "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\n"
				   "wlan0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\n"
				   "tun0\t00000000\t010200C0\t0003\t0\t0\t0\t00000080\n"
				   "lo\t00000000\t010200C0\t0003\t0\t0\t100\t00000000\n");
	EXPECT_EQ(source.read(page_source::ip_address), "127.0.0.1");
	tree.put("proc/net/route", "");
	EXPECT_EQ(message_of<std::runtime_error>([&] { source.read(page_source::ip_address); }),
		  "there is no default route");
}

} // namespace tm163x
