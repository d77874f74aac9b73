// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

TEST(strings, hex_is_read_as_people_write_it)
{
	const bytes expected{ 0x06, 0x5b };

	for (const char *text : { "06 5b", "065B", "0x06, 0x5b", "6 5b" })
		EXPECT_EQ(from_hex(text), expected) << text;
	for (const char *text : { "65b", "0x", "zz", "-1" })
		EXPECT_FALSE(from_hex(text)) << text;
}

TEST(strings, a_near_miss_gets_one_suggestion_and_a_tie_gets_the_list)
{
	EXPECT_EQ(suggest("brigthness", { "text", "brightness" }), "did you mean \"brightness\"?");
	EXPECT_EQ(suggest("tm1640", { "tm1637", "tm1638" }), "use one of: tm1637, tm1638");
}

TEST(strings, the_nearest_name_is_the_only_close_one)
{
	EXPECT_EQ(nearest_name("TXT", { "text", "timer" }), "text");
	EXPECT_EQ(nearest_name("tm1636", { "tm1637", "tm1638" }), std::nullopt);
	EXPECT_EQ(nearest_name("clock", { "text", "timer" }), std::nullopt);
}

} // namespace tm163x
