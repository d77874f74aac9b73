// SPDX-License-Identifier: MIT

#include "clients/mqtt/retained_messages.hpp"

#include <gtest/gtest.h>

namespace tm163x::mqtt {

TEST(retained_messages, one_is_news_unless_it_may_have_been_heard)
{
	retained_messages copies;
	const auto is_news = [&](const char *payload, bool is_retained) {
		return copies.note({ "s", payload, 0, is_retained }, instant(1s));
	};

	EXPECT_TRUE(is_news("10", true));
	EXPECT_EQ(copies.deadline(), never);
	for (int value = 11; value < 100; value++)
		EXPECT_TRUE(is_news(std::to_string(value).c_str(), false));
	copies.note_new_connection();
	EXPECT_FALSE(is_news("10", true));
	// Nothing is missed while the connection lasts.
	EXPECT_FALSE(is_news("11", true));
	// The broker is known to hold 11 now, so an earlier value can only have been sent again.
	copies.note_new_connection();
	EXPECT_TRUE(is_news("99", true));
}

TEST(retained_messages, a_sender_that_does_not_retain_causes_one_fetch)
{
	retained_messages copies;

	copies.note({ "s", "1" }, instant(1s));
	EXPECT_TRUE(copies.take_due(instant(10s)).empty());
	EXPECT_EQ(copies.take_due(instant(11s)), std::vector<std::string>{ "s" });
	copies.note({ "s", "2" }, instant(12s));
	EXPECT_EQ(copies.deadline(), never);
}

} // namespace tm163x::mqtt
