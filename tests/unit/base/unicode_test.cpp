// SPDX-License-Identifier: MIT

#include "tm163x/base/unicode.hpp"

#include <gtest/gtest.h>

namespace tm163x {

TEST(unicode, control_characters_never_stay_raw)
{
	EXPECT_EQ(printable("a\033[2J\n\u009b°"), "a\\x1b[2J\\x0a\\x9b°");
	EXPECT_EQ(string_literal("\"\\\033\x7f"), R"("\"\\\u001b\u007f")");
}

TEST(unicode, what_the_bus_would_refuse_is_replaced)
{
	EXPECT_EQ(valid_utf8(std::string("a\xb0\0\uffff", 6)), "a\ufffd\ufffd\ufffd");
}

} // namespace tm163x
