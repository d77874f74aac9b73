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

} // namespace tm163x::mqtt
