// SPDX-License-Identifier: MIT

#include <cmath>

#include "support.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {

TEST(input, numbers_are_read_as_typed)
{
	const std::vector<std::pair<const char *, double>> cases{
		{ "-5", -5 },
		{ "21,5", 21.5 },
		{ " +1e3\r", 1000 },
		{ "−.5", -0.5 },
		{ "5.", 5 },
		{ "0xFF", 255 },
		{ "1.000", 1 },
		{ "1,234.5", 1234.5 },
		{ "1.234,5", 1234.5 },
		{ "1,234,567", 1234567 },
		{ "1'234.5", 1234.5 },
		{ "12,34,567", 1234567 },
		{ "-1\u202f234,5", -1234.5 },
		{ "１２", 12 },
		{ "12C", 12 },
		{ "1013 hPa", 1013 },
		{ "-61 dBm", -61 },
		{ "21 ° C", 21 },
		{ "72kg", 72 },
		{ "3 kΩ", 3 },
		{ "45 km/h", 45 },
		{ "1.5e-3 A", 0.0015 },
		{ "12 µg/m³", 12 },
		{ "$5", 5 },
		{ "temp=-4.5'C", -4.5 },
		{ "Core 0:  +48.0°C", 48 },
		{ "load -1.5", -1.5 },
		{ "t1=5", 5 },
		{ "\033[32m7\033[0m", 7 },
		{ "-inf", -HUGE_VAL },
	};

	for (const auto &[text, value] : cases)
		EXPECT_EQ(parse_number(text).value, value) << text;
}

TEST(input, what_could_be_another_number_is_refused)
{
	for (const char *text : { "",
				  "5 5",
				  "+-1",
				  "- 5",
				  "t - 5",
				  "5-",
				  "1.2.3",
				  "1,23,4",
				  "0,123,456",
				  "1.5 2",
				  "12:30",
				  "up 12:30",
				  "1/2",
				  "10²",
				  "1½",
				  "1h30",
				  "0xZZ",
				  "1O5",
				  "v1.2",
				  "<5",
				  "1 of 4",
				  "a=1 b=2",
				  "try 1 of 4: 5",
				  "1.5k",
				  "2 M",
				  "3Gi",
				  "512 MB/s",
				  "2 million",
				  "1e999",
				  "1f",
				  "12ab",
				  "1Fh",
				  "1.5k€",
				  "2M+",
				  "1.5g",
				  "512 mb",
				  "2P",
				  "Fan 1 N/A",
				  "sensor 2 offline",
				  "404 Not Found",
				  "minus 5",
				  "error: 5" })
		EXPECT_THROW(parse_number(text), bad_value) << text;
}

TEST(input, only_a_comma_that_could_mark_thousands_is_doubtful)
{
	EXPECT_NE(parse_number("12,345").doubt, "");
	for (const char *text : { "0,125", "1,25", "1234,567", "1.000", "1,000.0", "1,000,000" })
		EXPECT_EQ(parse_number(text).doubt, "") << text;
}

TEST(input, levels_run_from_0_to_1)
{
	EXPECT_EQ(parse_level("25 %").value, 0.25);
	EXPECT_EQ(parse_level("1 percent").value, 0.01);
	EXPECT_EQ(parse_level("cpu: 0,5").value, 0.5);
	for (const char *text : { "101%", "-0.1", "nan", "2" })
		EXPECT_THROW(parse_level(text), bad_value) << text;
}

TEST(input, times_are_read_as_typed)
{
	for (const char *text : { "90", "1:30", "0:01:30", "1m30s", "90S", "1m 30s", "1.5 min",
				  "1,5m", "PT1M30S", "1 minute 30 seconds" })
		EXPECT_EQ(parse_seconds(text), 90U) << text;
	EXPECT_EQ(parse_seconds("1h30m"), 5400U);
	EXPECT_EQ(parse_duration("250", 1ms), 250ms);
	EXPECT_THROW(parse_duration("5.000", 1ms), bad_value);
	EXPECT_EQ(parse_duration("0.1s", 1ms), 100ms);
	for (const char *text : { "", "-1", "1:60", "1:", "1h30", "1 30", "1.5", "1,000s",
				  "1:1:1:1", "9999999h", "P1M", "m" })
		EXPECT_THROW(parse_seconds(text), bad_value) << text;
}

} // namespace tm163x
