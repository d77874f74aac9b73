// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/client/failure.hpp"
#include "tm163x/ctl/values.hpp"

namespace tm163x::ctl {

TEST(values, numbers_are_read_as_typed)
{
	EXPECT_EQ(parse_number("-5"), -5);
	EXPECT_EQ(parse_number("21,5"), 21.5);
	EXPECT_EQ(parse_number(" +1e3\r"), 1000);
	EXPECT_EQ(parse_number("−.5"), -0.5);
	EXPECT_EQ(parse_number("0xFF"), 255);
	EXPECT_EQ(parse_level("25 %"), 0.25);
	for (const char *word : { "", "1,234.5", "5 5", "12C", "+-1" })
		EXPECT_THROW(parse_number(word), failure) << word;
}

TEST(values, times_are_read_as_typed)
{
	for (const char *word : { "90", "1:30", "0:01:30", "1m30s", "90S" })
		EXPECT_EQ(parse_seconds(word), 90U) << word;
	EXPECT_EQ(parse_seconds("1h30m"), 5400U);
	for (const char *word : { "", "-1", "1:60", "1:", "1h30", "1.5", "1:1:1:1", "9999999h" })
		EXPECT_THROW(parse_seconds(word), failure) << word;
}

} // namespace tm163x::ctl
