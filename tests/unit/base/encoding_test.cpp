// SPDX-License-Identifier: MIT

#include "tm163x/base/encoding.hpp"

#include <gtest/gtest.h>

namespace tm163x {

using namespace std::string_view_literals;

TEST(encoding, wide_text_is_read_with_or_without_a_mark)
{
	EXPECT_EQ(decode_text("\xff\xfe\x47\x04"sv), "ч");
	EXPECT_EQ(decode_text("\xfe\xff\x04\x47"sv), "ч");
	EXPECT_EQ(decode_text("\xff\xfe\0\0\x47\x04\0\0"sv), "ч");
	EXPECT_EQ(decode_text("5\0\xb0\0"sv), "5°");
	EXPECT_EQ(decode_text("\0\0\0x\0\0\x04\x47"sv), "xч");
	EXPECT_EQ(decode_text("#\0\x47\x04"sv), "#ч");
	EXPECT_EQ(decode_text("\0#\x04\x47"sv), "#ч");
}

TEST(encoding, a_stray_nul_does_not_make_text_wide)
{
	EXPECT_EQ(decode_text("\0hi!"sv), "\ufffdhi!");
	EXPECT_EQ(decode_text("h\0i!"sv), "h\ufffdi!");
}

TEST(encoding, only_what_is_not_utf_8_is_read_as_windows_1252)
{
	EXPECT_EQ(decode_text("5\xb0 5° \x80"), "5° 5° €");
	EXPECT_EQ(decode_text(std::string(1000, 'x') + "\xe9"), std::string(1000, 'x') + "é");
}

TEST(encoding, what_cannot_be_read_is_replaced_and_the_rest_is_kept)
{
	// Windows-1252 has no 0x81, and 0xd800 is half of a pair.
	EXPECT_EQ(decode_text("x\x81y"), "x\ufffdy");
	EXPECT_EQ(decode_text("\xff\xfe\0\xd8y\0z"sv), "\ufffdy\ufffd");
}

} // namespace tm163x
