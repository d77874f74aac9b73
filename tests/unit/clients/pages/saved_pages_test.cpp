// SPDX-License-Identifier: MIT

#include "clients/pages/saved_pages.hpp"

#include <gtest/gtest.h>

namespace tm163x {

/// What release 1.4.0 leaves for the next one: a snooze until 100 s, and a freezer at -9.5.
TEST(saved_pages, version_1_is_read)
{
	const std::string text =
		"version 1\npage a snoozed 100000000000 - 1767596460000000000 true -\n"
		"page b none 0 5000 0 true -9.5\nchoice main date\n";
	const saved_pages saved = parse_saved_pages(text).value_or(saved_pages{});

	EXPECT_EQ(saved.pages.at("a").activity.snooze, snooze_state::snoozed);
	EXPECT_EQ(saved.pages.at("a").activity.snooze_ends, instant(100s));
	EXPECT_EQ(saved.pages.at("b").activity.started, instant(5us));
	EXPECT_EQ(saved.pages.at("b").number_within_limits, -9.5);
	EXPECT_EQ(saved.choices.at("main"), "date");
	EXPECT_EQ(format_saved_pages(saved), text);
	EXPECT_FALSE(parse_saved_pages("version 1\npage a what 0 - 0 true -\n"));
}

} // namespace tm163x
