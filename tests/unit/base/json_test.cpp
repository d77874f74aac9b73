// SPDX-License-Identifier: MIT

#include "tm163x/base/json.hpp"

#include <gtest/gtest.h>

namespace tm163x {

TEST(json_writer, members_are_compact_and_in_the_order_of_their_names)
{
	const std::map<std::string, json> members{
		{ "text", "a/b" },
		{ "ok", true },
		{ "bytes", std::vector<std::uint8_t>{ 0, 255 } },
		{ "none", std::vector<std::string>{} },
		{ "lit", std::map<std::string, bool>{ { "alarm", false } } },
	};

	EXPECT_EQ(json(members).text(),
		  R"({"bytes":[0,255],"lit":{"alarm":false},"none":[],"ok":true,"text":"a/b"})");
}

TEST(json_writer, numbers_keep_all_64_bits)
{
	EXPECT_EQ(json(UINT64_MAX).text(), "18446744073709551615");
	EXPECT_EQ(json(INT64_MIN).text(), "-9223372036854775808");
}

TEST(json_writer, no_control_character_stays_raw)
{
	EXPECT_EQ(json("\"\\\n\033\x7f\u009b°").text(), R"("\"\\\n\u001b\u007f\u009b°")");
}

TEST(json_writer, bytes_that_are_not_utf8_are_replaced)
{
	const std::map<std::string, std::string> members{ { "\xff", std::string("a\0b\xb0", 4) } };

	EXPECT_EQ(json(members).text(), "{\"\ufffd\":\"a\ufffdb\ufffd\"}");
}

TEST(json_writer, a_value_outlives_the_lists_that_it_was_in)
{
	const json item("kept");

	EXPECT_EQ(json(std::vector<json>{ item, item }).text(), R"(["kept","kept"])");
	EXPECT_EQ(item.text(), R"("kept")");
}

} // namespace tm163x
