// SPDX-License-Identifier: MIT

#include "clients/mqtt/topics.hpp"

#include <gtest/gtest.h>

namespace tm163x::mqtt {

TEST(mqtt_topics, a_topic_splits_as_it_was_joined)
{
	const topic_names topics{ "tm163x/pi" };
	const auto parts =
		topics.split(topics.of("main", "text/set")).value_or(topic_names::parts{});

	EXPECT_EQ(parts.display + ' ' + parts.tail, "main text/set");
	EXPECT_FALSE(topics.split("tm163x/pi2/main/state"));
	EXPECT_FALSE(topics.split("tm163x/pi/status"));
	EXPECT_EQ(as_topic_level("a/+#%"), "a%2f%2b%23%25");
	EXPECT_EQ(as_id("tm163x/pi.lan"), "tm163x_pi-2elan");
}

TEST(mqtt_filters, overlap_and_merge_level_by_level)
{
	EXPECT_TRUE(filters_overlap("#", "a/+/c"));
	EXPECT_TRUE(filters_overlap("+/b/+", "a/+/c"));
	EXPECT_TRUE(filters_overlap("a/#", "a"));
	EXPECT_FALSE(filters_overlap("+/+/x", "a/+/c"));
	EXPECT_FALSE(filters_overlap("+/+", "a/+/c"));
	EXPECT_EQ(merge_filters("a/b/#", "#"), "#");
	EXPECT_EQ(merge_filters("a/b/#", "a/+/c/d"), "a/+/#");
	EXPECT_EQ(merge_filters("a/b/#", "a/b/c"), "a/b/#");
}

} // namespace tm163x::mqtt
