// SPDX-License-Identifier: MIT

#include "tm163x/parse/line_splitter.hpp"

#include <gtest/gtest.h>

namespace tm163x {
namespace {

using namespace std::string_view_literals;

/// The lines of @p raw, fed @p step bytes at a time, with | after each.
std::string lines_of(std::string_view raw, std::size_t step)
{
	line_splitter splitter;
	std::string lines;

	for (; !raw.empty(); raw.remove_prefix(std::min(step, raw.size())))
		splitter.feed(raw.substr(0, step));
	splitter.finish();
	while (splitter.has_line())
		lines += visible_text(splitter.take()) + '|';
	return lines;
}

} // namespace

TEST(input, lines_are_the_same_however_the_bytes_arrive)
{
	for (const std::size_t step : { 1U, 2U, 3U, 100U }) {
		EXPECT_EQ(lines_of("a\r\n\r\nb\r\r\n\nc", step), "a||b||c|");
		EXPECT_EQ(lines_of("\r10%\r20%\n", step), "10%|20%|");
		EXPECT_EQ(lines_of("5\xb0\n5°\n", step), "5°|5°|");
		EXPECT_EQ(lines_of("\0hi\nok\n"sv, step), "\ufffdhi|ok|");
		EXPECT_EQ(lines_of("5\n\0\0x\n"sv, step), "5|\ufffd\ufffdx|");
		// The low byte of U+010A is that of a line feed.
		EXPECT_EQ(lines_of("\xff\xfe\x0a\x01\r\0\n\0x\0"sv, step), "Ċ|x|");
		EXPECT_EQ(lines_of("\0\0\0x\0\0\0\n\0\0"sv, step), "x|\ufffd|");
	}
}

TEST(input, a_short_line_does_not_wait_for_more)
{
	line_splitter splitter;

	splitter.feed("1\n");
	EXPECT_TRUE(splitter.has_line());
}

} // namespace tm163x
