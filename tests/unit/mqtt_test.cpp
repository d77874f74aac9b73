// SPDX-License-Identifier: MIT

#include <gtest/gtest.h>

#include "clients/mqtt/commands.hpp"
#include "clients/mqtt/echo_check.hpp"
#include "clients/mqtt/payloads.hpp"
#include "clients/mqtt/retained_messages.hpp"

namespace tm163x::mqtt {
namespace {

const display_state kitchen{ .name = "main",
			     .chip = "tm1637",
			     .board = "clock4",
			     .segments = bytes(4),
			     .indicators = { { "a/b", false } },
			     .keys = { "up" } };

std::vector<received_command> commands_of(const std::string &tail, const std::string &payload,
					  bool is_retained = false)
{
	return read_commands(kitchen, tail, { "", payload, payload.size(), is_retained });
}

std::string subjects_of(const std::string &tail, const std::string &payload,
			bool is_retained = false)
{
	std::vector<std::string> subjects;

	for (const received_command &each : commands_of(tail, payload, is_retained))
		subjects.push_back(subject_of(each));
	return join(subjects);
}

} // namespace

TEST(mqtt_commands, each_topic_changes_what_the_manual_says)
{
	EXPECT_EQ(subjects_of("text/set", "Hi"), "content 0");
	EXPECT_EQ(subjects_of("number/set", ""), "content 0");
	EXPECT_EQ(subjects_of("message", "door"), "content 1");
	EXPECT_EQ(subjects_of("show", R"({"level": "5%", "priority": "7"})"), "content 7");
	EXPECT_EQ(subjects_of("show", R"({"dismiss": 7})"), "content 7");
	EXPECT_EQ(subjects_of("show", R"({"dismiss": "ALL"})"), "all content");
	EXPECT_EQ(subjects_of("indicator/a%2Fb/set", "ON"), "indicator a/b");
	EXPECT_FALSE(is_command_topic("indicator/a/b/set"));
	EXPECT_FALSE(is_command_topic("state"));
}

TEST(mqtt_commands, the_light_is_never_lit_at_a_brightness_that_was_not_asked_for)
{
	EXPECT_EQ(subjects_of("light/set", R"({"state": "ON", "brightness": 1})"),
		  "brightness, power");
	EXPECT_EQ(subjects_of("light/set", R"({"brightness": 8, "state": "OFF"})"),
		  "power, brightness");
	EXPECT_EQ(commands_of("light/set", R"({"brightness": 8})")[0].command.brightness, 7);
}

TEST(mqtt_commands, a_retained_event_is_ignored_and_a_retained_state_is_not)
{
	for (const char *event :
	     { R"({"timer": 60})", R"({"dismiss": 0})", R"({"text": "a", "repeat": 1})",
	       R"({"text": "a", "timeout_ms": "1s"})" })
		EXPECT_EQ(subjects_of("show", event, true), "") << event;
	EXPECT_EQ(subjects_of("message", "door", true), "");
	EXPECT_EQ(subjects_of("show", R"({"clock": true})", true), "content 0");
}

TEST(mqtt_commands, an_option_is_the_same_in_each_form_that_a_template_may_give)
{
	const option_map wanted{ { "blink_ms", 1500 },
				 { "blink_digits", bytes{ 0, 2 } },
				 { "wake", true } };

	for (const char *options :
	     { R"("blink_ms": 1500, "blink_digits": [0, 2], "wake": true)",
	       R"("blink_ms": "1.5s", "blink_digits": "0,2", "wake": "on")" }) {
		const auto commands =
			commands_of("show", std::string(R"({"text": "a", )") + options + '}');

		EXPECT_EQ(commands.at(0).command.content.options, wanted);
	}
}

TEST(mqtt_commands, what_the_daemon_would_refuse_displaces_nothing)
{
	EXPECT_THROW(commands_of("show", R"({"text": "a", "at": 4})"), bad_request);
	EXPECT_THROW(commands_of("show", R"({"text": "a", "hold": true})"), bad_request);
	EXPECT_THROW(commands_of("message", std::string(4097, 'x')), bad_request);
}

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

TEST(mqtt_payloads, the_state_has_the_highest_text_that_stands_still)
{
	display_state display = kitchen;

	display.contents = { { 9, "timer", "00:10" }, { 3, "number", "21" }, { 0, "page", "A" } };
	EXPECT_EQ(state_payload(display),
		  R"({"brightness":0,"indicators":{"a/b":false},"online":false,"power":false,)"
		  R"("status":"","text":"21"})");
	EXPECT_EQ(light_payload(display), R"({"brightness":1,"state":"OFF"})");
}

TEST(mqtt_payloads, discovery_knows_its_own_topics_and_no_others)
{
	const discovery assistant("homeassistant", { "tm163x/pi" });
	const auto entities = assistant.entities_of(kitchen);

	// The light, the text, the message, the problem, one key and one indicator.
	EXPECT_EQ(entities.size(), 10U);
	for (const auto &[topic, payload] : entities)
		EXPECT_TRUE(assistant.is_entity_topic(topic)) << topic;
	EXPECT_FALSE(
		assistant.is_entity_topic("homeassistant/light/tm163x_other/main_light/config"));
	EXPECT_EQ(assistant.display_of_light("homeassistant/light/tm163x_pi/main_light/config"),
		  "main");
}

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

TEST(mqtt_echoes, silence_gets_one_more_try_then_a_verdict_and_then_probes)
{
	echo_check echoes;
	std::vector<std::string> resent;

	for (const char *topic : { "a", "b", "c", "d" })
		echoes.expect(topic);
	echoes.settle("d");
	for (int tick = 1; tick <= 5; tick++) {
		resent.push_back(join(echoes.tick(), ""));
		EXPECT_EQ(echoes.now(),
			  tick < 3 ? echo_check::state::waiting : echo_check::state::unheard);
	}
	EXPECT_EQ(join(resent, "|"), "|abc|||ac");

	echoes.settle("a");
	EXPECT_EQ(echoes.now(), echo_check::state::waiting);
	echoes.settle("b");
	echoes.settle("c");
	EXPECT_EQ(echoes.now(), echo_check::state::heard);
	EXPECT_TRUE(echoes.tick().empty());
}

} // namespace tm163x::mqtt
