// SPDX-License-Identifier: MIT

#include "tm163x/parse/variable.hpp"

#include "support.hpp"

namespace tm163x {
namespace {

const variable_spec score_spec{ .name = "score" };
const variable_spec round_spec{ .name = "round", .initial = 1, .min = 1, .max = 9, .wraps = true };

std::string after(const variable_spec &variable, const char *value, const char *change)
{
	return variable.format(variable.changed(variable.parse(value), change));
}

TEST(variables, the_first_value_gives_the_type)
{
	EXPECT_EQ(variable_with_value("v", "7").type, variable_type::number);
	EXPECT_EQ(variable_with_value("v", "1").type, variable_type::number);
	EXPECT_EQ(variable_with_value("v", "off").type, variable_type::on_off);
	EXPECT_EQ(variable_with_value("v", "6:30 pm").initial, 18 * 60 + 30);
	EXPECT_THROW(variable_with_value("v", "soon"), bad_value);
}

TEST(variables, a_number_stops_at_its_ends_or_goes_round)
{
	EXPECT_EQ(after(score_spec, "7", "up"), "8");
	EXPECT_EQ(after(score_spec, "7", "DOWN 10"), "0");
	EXPECT_EQ(after(score_spec, "999999998", "up 5"), "999999999");
	EXPECT_EQ(after(score_spec, "7", "12.0"), "12");
	EXPECT_EQ(after(round_spec, "9", "up"), "1");
	EXPECT_EQ(after(round_spec, "1", "down 19"), "9");
	EXPECT_EQ(after(round_spec, "5", "reset"), "1");
}

TEST(variables, a_time_goes_round_midnight)
{
	const variable_spec alarm = variable_with_value("alarm", "06:30");

	EXPECT_EQ(after(alarm, "23:59", "up"), "00:00");
	EXPECT_EQ(after(alarm, "00:30", "down 1h"), "23:30");
	EXPECT_EQ(after(alarm, "06:30", "up 1h 5m"), "07:35");
	EXPECT_EQ(after(alarm, "06:30", "07:15:00"), "07:15");
	for (const char *change : { "up 5", "up 30s", "24:00", "07:15:30", "toggle", "7" })
		EXPECT_THROW(after(alarm, "06:30", change), bad_value) << change;
}

TEST(variables, a_switch_toggles_and_has_no_steps)
{
	const variable_spec armed = variable_with_value("armed", "true");

	EXPECT_EQ(after(armed, "on", "toggle"), "off");
	EXPECT_EQ(after(armed, "off", "True"), "on");
	EXPECT_EQ(after(armed, "off", "reset"), "on");
	EXPECT_THROW(after(armed, "on", "up"), bad_value);
}

TEST(variables, a_doubtful_change_is_refused)
{
	for (const char *change : { "", "-1", "7.5", "1e10", "nan", "inf", "up 0", "up -1",
				    "up 1e300", "up 1 2", "toggle", "reset 1", "$(reboot)" })
		EXPECT_THROW(after(score_spec, "7", change), bad_value) << change;
}

} // namespace
} // namespace tm163x
