// SPDX-License-Identifier: MIT

#include <cstdlib>
#include <cstring>

#include "daemon/state/format.hpp"
#include "support.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/display_model.hpp"

namespace tm163x {
namespace {

using namespace std::chrono;

const std::string schedule_table =
	"[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n[display.main.schedule]\n";
const std::string day_and_night = "'07:00' = 5\n'22:30' = 0\n'01:00' = 'off'\n";

/// A display with a schedule, on a fake clock in a zone of the test's choice.
class scheduled : public testing::Test {
protected:
	void SetUp() override { set_zone("UTC"); }
	void TearDown() override { unsetenv("TZ"); }

	static void set_zone(const char *zone) { setenv("TZ", zone, 1); }

	void boot(const std::string &entries)
	{
		const display_config display =
			parse_config(schedule_table + entries, "f").displays.at(0);

		shown.emplace(*display.chip, display.panel, system_zones, display.initial, false,
			      instant{});
	}

	/// By way of the state file.
	void restart(const std::string &entries)
	{
		const std::string state = format_state({ { "main", shown->save() } });

		boot(entries);
		shown->restore(parse_state(state, "state").at("main"), {});
	}

	/// The level, or "off", at a time in UTC.
	std::string at(minutes time, year_month_day day = 2026y / March / 20)
	{
		const view seen = shown->advance({ {}, sys_days(day) + time });

		return seen.power ? std::to_string(seen.brightness) : "off";
	}

	std::optional<display_model> shown;
};

} // namespace

TEST_F(scheduled, a_boot_in_any_period_gets_that_periods_setting)
{
	for (const auto &[time, expected] : { std::pair(minutes(0), "0"),
					      { 59min, "0" },
					      { 1h, "off" },
					      { 7h - 1min, "off" },
					      { 7h, "5" },
					      { 22h + 29min, "5" },
					      { 22h + 30min, "0" } }) {
		boot(day_and_night);
		EXPECT_EQ(at(time), expected) << time.count();
	}
	boot("'20:00' = 1\n'23:00' = 'off'\n'6.30' = 'on'");
	EXPECT_EQ(at(12h), "1");
}

TEST_F(scheduled, it_looks_again_at_the_next_minute)
{
	boot(day_and_night);
	EXPECT_EQ(shown->advance({ instant(1s), wall_instant(6h + 59min + 45s) }).changes_at,
		  instant(16s));
}

TEST_F(scheduled, a_callers_setting_holds_until_the_next_entry_even_through_a_restart)
{
	boot(day_and_night);
	at(8h);
	shown->light().set_brightness(7);
	EXPECT_EQ(at(22h), "7");
	restart(day_and_night);
	EXPECT_EQ(at(22h + 1min), "7");
	shown->light().set_power(false);
	EXPECT_EQ(at(22h + 30min), "0");
	shown->light().set_brightness(2);
	EXPECT_EQ(at(24h + 30min), "2");
}

TEST_F(scheduled, one_entry_applies_again_each_day)
{
	boot("'07:00' = 5");
	at(8h);
	shown->light().set_brightness(7);
	EXPECT_EQ(at(30h), "7");
	EXPECT_EQ(at(31h), "5");
}

TEST_F(scheduled, it_follows_a_stepped_clock_and_a_new_zone)
{
	boot(day_and_night);
	EXPECT_EQ(at(3h, 1970y / January / 1), "off");
	EXPECT_EQ(at(23h), "0");
	EXPECT_EQ(at(12h), "5");
	set_zone("Pacific/Auckland");
	EXPECT_EQ(at(12h), "off");
}

TEST_F(scheduled, an_entry_that_daylight_saving_skips_still_applies)
{
	// In Oslo, 01:00 UTC is when 02:00 becomes 03:00 in March, and 03:00 becomes 02:00 in
	// October.
	set_zone("Europe/Oslo");
	boot("'02:30' = 1\n'07:00' = 5");
	EXPECT_EQ(at(59min, 2026y / March / 29), "5");
	EXPECT_EQ(at(1h, 2026y / March / 29), "1");
	EXPECT_EQ(at(5h, 2026y / March / 29), "5");
	EXPECT_EQ(at(5h + 59min, 2026y / October / 25), "1");
	EXPECT_EQ(at(6h, 2026y / October / 25), "5");
}

TEST_F(scheduled, an_edit_applies_at_once_and_a_deleted_one_leaves_no_dark_display)
{
	boot(day_and_night);
	at(8h);
	restart("'07:00' = 6\n'01:00' = 'off'");
	EXPECT_EQ(at(8h), "6");
	EXPECT_EQ(at(26h), "off");
	restart("'07:00' = 1\n'01:00' = 'on'");
	EXPECT_EQ(at(26h), "1");
	restart("'07:00' = 2\n'01:00' = 'on'");
	EXPECT_EQ(at(26h), "2");
	shown->light().set_power(false);
	restart("");
	EXPECT_EQ(at(26h), "3");
}

TEST_F(scheduled, a_bad_entry_is_told_with_its_line)
{
	for (const auto &[entries, start] :
	     { std::pair("'24:00' = 1", "f:6: display.main.schedule: 24:00 is not a time of day"),
	       { "night = 1", "f:6: display.main.schedule: night is not a time of day" },
	       { "'7:00' = 8", "f:6: display.main.schedule: 7:00 must be 0 to 7" },
	       { "'7:00' = 'dim'", "f:6: display.main.schedule: 7:00 must be a brightness" },
	       { "'7:00' = 1\n'07:00' = 2", "f:7: display.main.schedule: 07:00 is given twice" },
	       { "07:00 = 1", "f:6: a name with a space or a sign in it needs quotes" } }) {
		const std::string text = entries;

		EXPECT_EQ(
			message_of<config_error>([&] { boot(text); }).substr(0, std::strlen(start)),
			start);
	}
}

} // namespace tm163x
