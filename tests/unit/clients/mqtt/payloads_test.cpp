// SPDX-License-Identifier: MIT

#include "clients/mqtt/payloads.hpp"

#include "clients/mqtt/kitchen.hpp"
#include <gtest/gtest.h>

namespace tm163x::mqtt {

TEST(mqtt_payloads, the_state_has_the_highest_text_that_stands_still)
{
	display_state display = kitchen;

	display.contents = { { 9, "timer", "00:10" }, { 3, "number", "21" }, { 0, "page", "A" } };
	EXPECT_EQ(
		state_payload(display),
		R"({"brightness":0,"indicators":{"a/b":false},"online":false,"page":"","power":false,)"
		R"("status":"","text":"21"})");
	EXPECT_EQ(light_payload(display), R"({"brightness":1,"state":"OFF"})");
}

TEST(mqtt_payloads, discovery_knows_its_own_topics_and_no_others)
{
	const discovery assistant("homeassistant", { "tm163x/pi" });
	const auto entities = assistant.entities_of(kitchen, { .published_keys = { "up" } });

	// The light, the text, the message, the problem, one key and one indicator.
	EXPECT_EQ(entities.size(), 10U);
	for (const auto &[topic, payload] : entities)
		EXPECT_TRUE(assistant.is_entity_topic(topic)) << topic;
	EXPECT_FALSE(
		assistant.is_entity_topic("homeassistant/light/tm163x_other/main_light/config"));
	EXPECT_EQ(assistant.display_of_light("homeassistant/light/tm163x_pi/main_light/config"),
		  "main");
}

} // namespace tm163x::mqtt
