// SPDX-License-Identifier: MIT

#include <gtest/gtest.h>

#include "tm163x/config/config.hpp"

namespace tm163x {
namespace {

/// It takes up lines 1 to 4.
const std::string display_for_buttons = "[display.main]\nchip = \"tm1637\"\nclk = 23\ndio = 24\n";

display_config display_with_buttons(const std::string &rest)
{
	return parse_config(display_for_buttons + rest, "f").displays.front();
}

TEST(buttons, they_need_no_keypad_and_are_numbered_as_they_are_written)
{
	const display_config display = display_with_buttons(
		R"(buttons = { top = 17, page = "pin 13", brightness = { line = 5, active = "high" } })");

	EXPECT_FALSE(display.wire.poll);
	EXPECT_EQ(names_of(display.keypad.value_or(keypad_config{}).keys),
		  (std::vector<std::string>{ "top", "page", "brightness" }));
	EXPECT_EQ(display.buttons,
		  (std::vector<button_config>{ { "top", { "", 17 }, false },
					       { "page", { "", 27 }, false },
					       { "brightness", { "", 5 }, true } }));
}

TEST(buttons, they_follow_the_keypad_and_may_be_input_keys)
{
	const keypad_config keypad =
		display_with_buttons("buttons.top = 17\nkeypad.input = { TOP = \"KEY_UP\" }")
			.keypad.value_or(keypad_config{});

	ASSERT_EQ(keypad.keys.size(), 17U);
	EXPECT_EQ(keypad.keys[16].name, "top");
	EXPECT_EQ(keypad.input, (std::map<unsigned, std::string>{ { 16, "KEY_UP" } }));
}

TEST(buttons, an_empty_table_makes_no_keys)
{
	EXPECT_FALSE(display_with_buttons("[display.main.buttons]").keypad);
}

TEST(buttons, a_mistake_has_its_line_and_its_fix)
{
	const std::string other = "[display.b]\nchip = \"tm1637\"\nclk = 5\n";
	const std::vector<std::array<std::string, 3>> mistakes{
		{ "buttons.top = 23", "f:5:", "already the clk of display.main; choose another" },
		{ "buttons.a = 17\nbuttons.b = \"pin 11\"", "f:6:", "already the button \"a\" of" },
		{ "buttons.a = 17\n" + other + "dio = 17", "f:9:", "button \"a\" of display.main" },
		{ "buttons.a = 17\n" + other + "dio = 6\nbuttons.a = 17", "f:10:", "button \"a\"" },
		{ other + "dio = 6\nbuttons.a = { line = 24 }", "f:9:", "dio of display.main" },
		{ "buttons.top = \"pin 6\"", "f:5:", "pin 6 is ground; choose another" },
		{ "buttons.top = 17\nbuttons.TOP = 27", "f:6:", "already given on line 5" },
		{ "keypad.names.0 = \"up\"\nbuttons.UP = 17", "f:6:", "name of key 0; rename" },
		{ "buttons.17 = \"top\"", "f:5:", "such as top = 17" },
		{ "buttons.\"\" = 17", "f:5:", "cannot be the name of a button" },
		{ "buttons.top = { active = \"high\" }", "f:5:", "such as line = 17" },
		{ "buttons.top = { line = 17, active = \"hihg\" }",
		  "f:5:", "did you mean \"high\"" },
		{ "[display.main.buttons]\nbrightness = 5",
		  "f:6:", "move it up under [display.main]" },
		{ "[display.main.buttons]\nrepeat_ms = 5", "f:6:", "under [display.main.keypad]" },
	};

	for (const auto &[text, line, fix] : mistakes) {
		std::string message;

		try {
			parse_config(display_for_buttons + text, "f");
		} catch (const config_error &error) {
			message = error.what();
		}
		EXPECT_TRUE(message.starts_with(line)) << text << '\n' << message;
		EXPECT_NE(message.find(fix), message.npos) << text << '\n' << message;
	}
}

} // namespace
} // namespace tm163x
