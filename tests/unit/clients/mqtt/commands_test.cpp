// SPDX-License-Identifier: MIT

#include <gtest/gtest.h>

#include "clients/mqtt/commands.hpp"
#include "clients/mqtt/kitchen.hpp"

namespace tm163x::mqtt {
namespace {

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

} // namespace tm163x::mqtt
