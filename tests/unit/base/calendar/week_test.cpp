// SPDX-License-Identifier: MIT

#include <cstdlib>
#include <ctime>
#include <random>

#include "support.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/parse/days_and_times.hpp"

namespace tm163x {
namespace {

using namespace std::chrono;

constexpr int minutes_in_a_day = 24 * 60;
constexpr int minutes_in_a_week = 7 * minutes_in_a_day;

weekly_schedule schedule_from(const std::string &entries)
{
	const std::string display =
		"[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n[display.main.schedule]\n";

	return parse_config(display + entries, "f").displays.at(0).initial.schedule;
}

class week : public testing::Test {
protected:
	void SetUp() override { set_zone("UTC"); }
	void TearDown() override { unsetenv("TZ"); }

	static void set_zone(const char *zone)
	{
		setenv("TZ", zone, 1);
		tzset();
	}
};

/// One minute of the plain model, which knows only what the C library says the clock reads.
struct clock_minute {
	wall_instant time;
	/// From Monday 00:00.
	int minute_of_week;
};

struct clock_change {
	const char *zone;
	year_month_day date;
};

/// Both changes of 2026 in each zone. Santiago's are at midnight, and Lord Howe's are half an hour.
constexpr std::array<clock_change, 6> clock_changes{ {
	{ "Europe/Oslo", 2026y / March / 29 },
	{ "Europe/Oslo", 2026y / October / 25 },
	{ "America/Santiago", 2026y / April / 5 },
	{ "America/Santiago", 2026y / September / 6 },
	{ "Australia/Lord_Howe", 2026y / April / 5 },
	{ "Australia/Lord_Howe", 2026y / October / 4 },
} };

/// The minutes that are checked: from four days before the change to three days after it.
constexpr std::size_t checked_minutes = minutes_in_a_week;

/// Those minutes, and enough after them to hold the next change from each.
std::vector<clock_minute> minutes_around(year_month_day date)
{
	std::vector<clock_minute> result;

	for (wall_instant time = sys_days(date) - days(4); time < sys_days(date) + days(12);
	     time += 1min) {
		const std::time_t stamp = system_clock::to_time_t(time);
		std::tm local{};

		localtime_r(&stamp, &local);

		const int day = (local.tm_wday + 6) % 7;

		result.push_back(
			{ time, day * minutes_in_a_day + local.tm_hour * 60 + local.tm_min });
	}
	return result;
}

/// Every minute within a few hours of Saturday's midnight, where the clocks change, and one in 37
/// of the rest.
bool is_worth_checking(const clock_minute &minute)
{
	const int from_midnight = minute.minute_of_week - 6 * minutes_in_a_day;

	return (from_midnight > -90 && from_midnight < 210) || minute.minute_of_week % 37 == 0;
}

/// Random days and times, both as a config has them and as plain numbers.
class random_times {
public:
	struct day_list {
		std::string text;
		std::vector<int> days;
	};

	int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }

	/// Half of them are from 23:00 to 03:30, where the clocks change.
	int minute_of_day()
	{
		if (below(2) == 0)
			return below(minutes_in_a_day);
		return (23 * 60 + 15 * below(19)) % minutes_in_a_day;
	}

	day_list some_days()
	{
		const std::array<std::string, 7> names{ "Mon", "Tue", "Wed", "Thu",
							"Fri", "Sat", "Sun" };
		const int first = below(7);
		const int count = 1 + below(7);
		const int last = (first + count - 1) % 7;
		day_list result;

		switch (below(3)) {
		case 0:
			return { "", { 0, 1, 2, 3, 4, 5, 6 } };
		case 1:
			return { names.at(first) + ',' + names.at(last) + ' ', { first, last } };
		default:
			result.text = names.at(first) + ".." + names.at(last) + ' ';
			for (int step = 0; step < count; step++)
				result.days.push_back((first + step) % 7);
			return result;
		}
	}

	static std::string time_text(int minute)
	{
		return std::to_string(minute / 60) + (minute % 60 < 10 ? ":0" : ":") +
		       std::to_string(minute % 60);
	}

private:
	std::mt19937 engine_{ 163 };
};

/// For each minute, the index of the next one whose value differs; the size if there is none.
template <typename Value>
std::vector<std::size_t> next_differences(const std::vector<Value> &values)
{
	std::vector<std::size_t> result(values.size(), values.size());

	for (std::size_t i = values.size() - 1; i > 0; i--)
		result[i - 1] = values[i] != values[i - 1] ? i : result[i];
	return result;
}

/// A schedule as a table of the week's minutes, filled by stepping through them.
struct model_schedule {
	struct state {
		/// The last entry, and the minute of the week at which it came.
		schedule_entry entry;
		int since = 0;
		std::optional<std::uint8_t> brightness;
	};

	std::string text;
	std::vector<std::optional<schedule_entry>> entries{ minutes_in_a_week };
	std::vector<state> states{ minutes_in_a_week };

	explicit model_schedule(random_times &random)
	{
		for (int count = 1 + random.below(5); count > 0; count--)
			add_entry(random);

		state now;

		// The first week only finds what the second starts with.
		for (int step = 0; step < 2 * minutes_in_a_week; step++) {
			const int minute = step % minutes_in_a_week;

			if (const auto &entry = entries[minute]) {
				now.entry = *entry;
				now.since = minute;
				if (entry->brightness)
					now.brightness = entry->brightness;
			}
			states[minute] = now;
		}
	}

	void add_entry(random_times &random)
	{
		const auto [days_text, day_numbers] = random.some_days();
		const int minute = random.minute_of_day();
		const int level = random.below(12);
		schedule_entry entry{ true, static_cast<std::uint8_t>(level) };
		std::string value = std::to_string(level);

		if (level > 7) {
			entry = { level % 2 == 0, std::nullopt };
			value = entry.power ? "'on'" : "'off'";
		}
		for (const int day : day_numbers)
			if (entries[day * minutes_in_a_day + minute])
				return;
		for (const int day : day_numbers)
			entries[day * minutes_in_a_day + minute] = entry;
		text += "'" + days_text + random_times::time_text(minute) + "' = " + value + '\n';
	}
};

/// A window as a table of the week's minutes.
struct model_window {
	std::string text;
	std::vector<bool> is_open = std::vector<bool>(minutes_in_a_week);

	explicit model_window(random_times &random)
	{
		const auto [days_text, day_numbers] = random.some_days();
		int start = random.minute_of_day();
		int end = random.minute_of_day();

		text = days_text + random_times::time_text(start) + '-' +
		       random_times::time_text(end);
		if (start == end || random.below(6) == 0) {
			text = days_text.empty() ? "00:00-24:00" : days_text;
			start = 0;
			end = 0;
		}
		for (const int day : day_numbers) {
			int minute = day * minutes_in_a_day + start;

			do {
				is_open[minute] = true;
				minute = (minute + 1) % minutes_in_a_week;
			} while (minute % minutes_in_a_day != end);
		}
	}
};

/// The minute of the week at which each minute's period began, counted on through the weeks.
std::vector<int> period_starts(const model_schedule &model, const std::vector<clock_minute> &clock)
{
	std::vector<int> result;
	int week_start = 0;
	int last_minute = clock.front().minute_of_week;

	for (const auto &[time, minute] : clock) {
		const int since = model.states[minute].since;

		if (minute < last_minute - minutes_in_a_day)
			week_start += minutes_in_a_week;
		last_minute = minute;
		result.push_back(week_start +
				 (since <= minute ? since : since - minutes_in_a_week));
	}
	return result;
}

} // namespace

TEST_F(week, the_schedule_agrees_with_a_plain_model_through_daylight_saving)
{
	random_times random;

	for (const auto &[zone, date] : clock_changes) {
		set_zone(zone);

		const std::vector<clock_minute> clock = minutes_around(date);

		for (int round = 0; round < 12; round++) {
			const model_schedule model(random);
			const weekly_schedule schedule = schedule_from(model.text);
			const std::vector<int> starts = period_starts(model, clock);
			const std::vector<std::size_t> next = next_differences(starts);

			SCOPED_TRACE(zone + ('\n' + model.text));
			for (std::size_t i = 0; i < checked_minutes; i++) {
				if (!is_worth_checking(clock[i]))
					continue;

				const wall_instant now = clock[i].time + seconds(random.below(60));
				const auto &state = model.states[clock[i].minute_of_week];
				const schedule_period period =
					period_at(schedule, system_zones.local_minute(now));
				const clock_minute &change = clock.at(next[i]);
				const upcoming_entry upcoming =
					next_entry(schedule, system_zones, now);
				const auto name_at = [&](wall_instant time) {
					return period_at(schedule, system_zones.local_minute(time))
						.name;
				};

				ASSERT_EQ(period.setting.power, state.entry.power) << i;
				ASSERT_EQ(period.setting.brightness, state.brightness) << i;
				ASSERT_EQ(upcoming.comes_at, change.time) << i;
				ASSERT_EQ(upcoming.setting,
					  model.states[change.minute_of_week].entry)
					<< i;
				ASSERT_EQ(name_at(change.time - 1s), period.name) << i;
				ASSERT_NE(name_at(change.time), period.name) << i;
			}
		}
	}
}

TEST_F(week, a_window_agrees_with_a_plain_model_through_daylight_saving)
{
	random_times random;

	for (const auto &[zone, date] : clock_changes) {
		set_zone(zone);

		const std::vector<clock_minute> clock = minutes_around(date);

		for (int round = 0; round < 16; round++) {
			const model_window model(random);
			const time_window window = parse_time_window(model.text);
			std::vector<bool> is_open;

			is_open.reserve(clock.size());
			for (const auto &minute : clock)
				is_open.push_back(model.is_open[minute.minute_of_week]);

			const std::vector<std::size_t> next = next_differences(is_open);

			SCOPED_TRACE(zone + (' ' + model.text));
			ASSERT_EQ(parse_time_window(describe(window)), window);
			for (std::size_t i = 0; i < checked_minutes; i++) {
				if (!is_worth_checking(clock[i]))
					continue;

				const wall_instant now = clock[i].time + seconds(random.below(60));

				ASSERT_EQ(window.contains(now), is_open[i]) << i;
				if (next[i] < clock.size())
					ASSERT_EQ(window.next_change(now), clock[next[i]].time)
						<< i;
				else
					ASSERT_EQ(window.next_change(now), wall_instant::max())
						<< i;
			}
		}
	}
}

TEST_F(week, a_window_past_midnight_belongs_to_the_day_on_which_it_opens)
{
	const time_window window = parse_time_window("Fri 22:00-06:00");
	const sys_days friday = 2026y / March / 20;

	EXPECT_FALSE(window.contains(friday + 5h));
	EXPECT_EQ(window.next_change(friday + 5h), friday + 22h);
	EXPECT_TRUE(window.contains(friday + 29h));
	EXPECT_EQ(window.next_change(friday + 22h), friday + 30h);
	EXPECT_FALSE(window.contains(friday + 47h));
}

TEST_F(week, a_clock_that_was_never_set_has_its_days_right)
{
	// 1 January 1970 was a Thursday, and New York was still in the day before.
	set_zone("America/New_York");
	EXPECT_TRUE(parse_time_window("Wed 18:00-20:00").contains(wall_instant{}));
	EXPECT_EQ(describe(next_entry(schedule_from("'Thu 6:30' = 5"), system_zones, {}),
			   system_zones),
		  "Thu 06:30 5");
	EXPECT_EQ(next_entry(schedule_from("'Thu 6:30' = 5"), system_zones, {}).comes_at,
		  wall_instant(11h + 30min));
}

TEST_F(week, a_period_has_the_name_that_saved_states_hold)
{
	const weekly_schedule schedule = schedule_from("'22:30' = 2\n'01:00' = 'off'");

	EXPECT_EQ(period_at(schedule, days(20532) + 30min).name, "day 20531, 22:30 2, level 2");
	EXPECT_EQ(period_at(schedule, days(20532) + 2h).name, "day 20532, 01:00 off, level 2");
}

TEST_F(week, days_and_times_are_read_as_people_write_them)
{
	for (const auto &[text, meaning] :
	     { std::pair("sat, SUNDAY", "Sat,Sun"),
	       { "Mon-Fri 9am-5pm", "Mon..Fri 09:00-17:00" },
	       { "Fri .. Mon", "Mon,Fri..Sun" },
	       { "Tues,Thurs, 6.30 - 6:35", "Tue,Thu 06:30-06:35" },
	       { "12am-12 p.m.", "00:00-12:00" },
	       { "12:30AM..11:59 PM", "00:30-23:59" },
	       { "22:00-24:00", "22:00-00:00" },
	       { "Mon\u2013Wed\u00a007:00\u201309:00", "Mon..Wed 07:00-09:00" } })
		EXPECT_EQ(describe(parse_time_window(text)), meaning) << text;
	for (const char *text :
	     { "9", "0am", "13pm", "24:00", "7:5", "7:60", "7:00:00", "am", "-1:00" })
		EXPECT_EQ(to_time_of_day(text), std::nullopt) << text;
}

TEST_F(week, a_bad_window_is_refused_with_the_fix)
{
	for (const auto &[text, start] :
	     { std::pair<const char *, std::string>("", R"("" is not a time to show; write)"),
	       { "Mnday", R"("Mnday" is not a day; did you mean "Monday"?)" },
	       { "Sat,Snu", R"("Snu" is not a day; use Mon, Tue, )" },
	       { "weekdays", R"("weekdays" is not a day; use Mon, Tue, )" },
	       { "Пн..Пт 07:00-09:00", R"("Пн..Пт 07:00-09:00" is not in English; write days)" },
	       { "Mon.. 07:00-09:00", R"("Mon.." is not a range of days; write days as in)" },
	       { "Mon 07:00", R"("07:00" is not a range of times; give a start and an end)" },
	       { "07:00-", R"("07:00-" is not a range of times; give a start and an end)" },
	       { "07:00-7am", R"("07:00-7am" is not a range of times, as it ends when it starts)" },
	       { "9-5pm", R"("9-5pm" is not clear; give am or pm for both ends)" },
	       { "9-17:00", R"("9" is not a time of day; write one such as "06:30")" },
	       { "07:00-25:00", R"("25:00" is not a time of day)" },
	       { "07:00-09:00 Sat", R"("09:00 Sat" is not a time of day)" } }) {
		const std::string window = text;
		const std::string message =
			message_of<bad_value>([&] { parse_time_window(window); });

		EXPECT_EQ(message.substr(0, start.size()), start);
	}
}

TEST_F(week, a_bad_day_in_the_schedule_is_refused_with_its_line_and_the_fix)
{
	for (const auto &[text, expected] :
	     { std::pair(
		       "'Mon..Fir 06:30' = 5",
		       R"(f:6: display.main.schedule: "Fir" is not a day; use Mon, Tue, Wed, Thu, )"
		       R"(Fri, Sat, Sun, and write days as in "Mon..Fri" or "Sat,Sun")"),
	       { "'Сб 09:00' = 5",
		 R"(f:6: display.main.schedule: "Сб 09:00" is not in English; write days and )"
		 R"(times as in "Mon..Fri" and "07:00")" },
	       { "'Sat,Sun' = 5",
		 R"(f:6: display.main.schedule: Sat,Sun is not a time of day from "00:00" to "23:59"; )"
		 R"(write a line such as "07:00" = 5 or "Sat,Sun 9am" = 5)" },
	       { "'07:00' = 5\n'Sat,Sun 7am' = 1",
		 R"(f:7: display.main.schedule: Sat,Sun 7am is given twice for Sat,Sun; give each )"
		 R"(entry at that time its own days, as in "Mon..Fri 07:00")" } }) {
		const std::string entries = text;

		EXPECT_EQ(message_of<config_error>([&] { schedule_from(entries); }), expected);
	}
}

} // namespace tm163x
