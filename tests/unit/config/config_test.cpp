// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/driver/input/input_device.hpp"

namespace tm163x {
namespace {

const std::string least = "[display.main]\nchip = \"tm1637\"\nclk = 23\ndio = 24\n";

config parse(std::string_view text)
{
	return parse_config(text, "f", is_input_key);
}

std::string error_of(const std::string &text)
{
	return message_of<config_error>([&] { parse(text); });
}

/// Each text must be refused with a message that starts as given.
void expect_errors(const std::string &before,
		   const std::vector<std::pair<std::string, std::string>> &cases)
{
	for (const auto &[text, start] : cases)
		EXPECT_EQ(error_of(before + text).substr(0, start.size()), start)
			<< error_of(before + text);
}

std::string widen(std::u16string_view text, bool big_endian)
{
	std::string raw;

	for (const char16_t c : text)
		for (const int shift : { big_endian ? 8 : 0, big_endian ? 0 : 8 })
			raw += static_cast<char>(c >> shift);
	return raw;
}

} // namespace

TEST(config, three_keys_are_enough)
{
	const config settings = parse(least);
	const display_config &main = settings.displays.at(0);

	EXPECT_EQ(settings.realtime, (realtime_options{ 40, std::nullopt }));
	EXPECT_EQ(main.board->name, "clock4");
	EXPECT_EQ(main.initial, (presets{ 3, "" }));
	EXPECT_EQ(main.wire, (wire_options{ std::nullopt, 1000ms, std::nullopt }));
	EXPECT_EQ(main.lines.clk_drive, drive::push_pull);
	EXPECT_TRUE(main.blank_on_exit);
	EXPECT_FALSE(main.keypad);
}

TEST(config, a_key_in_milliseconds_takes_a_time_with_units)
{
	for (const auto &[text, time] : { std::pair("250", 250ms),
					  { "'250'", 250ms },
					  { "'0xfa'", 250ms },
					  { "'250 ms'", 250ms },
					  { "'1.5s'", 1500ms },
					  { "'10m'", 600'000ms },
					  { "'1:30'", 90'000ms },
					  { "'1H'", 3'600'000ms } })
		EXPECT_EQ(parse(least + "refresh_ms = " + text).displays.at(0).wire.refresh, time)
			<< text;

	expect_errors(least + "refresh_ms = ",
		      { { "'2h'", R"(f:5: display.main: refresh_ms must be 10ms to 1h, not "2h")" },
			{ "'9ms'", "f:5: display.main: refresh_ms must be 10ms to 1h" },
			{ "9", "f:5: display.main: refresh_ms must be 10 to 3600000, not 9" },
			{ "'soon'", "f:5: display.main: refresh_ms must be a number of milli" },
			{ "true", "f:5: display.main: refresh_ms must be a number of milli" } });
}

TEST(config, every_key_is_read)
{
	const config settings = parse(least + R"(gpiochip = "pinctrl-rp1"
		board = "dots6"
		digit_order = [4, 0, 1]
		segment_order = [7, 6, 5, 4, 3, 2, 1, 0]
		punctuation = "colon"
		flip = true
		brightness = 7
		text = "Hi"
		on_exit = "keep"
		clk_drive = "open-drain"
		edge_delay_us = 2.5
		refresh_ms = 50
		indicators.alarm = { grid = 5, bit = 2 }
		font.M = 0x55
		[display.main.keypad]
		poll_ms = 10
		long_press_ms = 1
		repeat_ms = 2
		double_click_ms = 3
		names = { 15 = "up" }
		input = { 1 = "KEY_UP" }
		[daemon]
		realtime_priority = 0
		cpu = 1)");
	const display_config &main = settings.displays.at(0);

	EXPECT_EQ(settings.realtime, (realtime_options{ 0, 1 }));
	EXPECT_EQ(main.lines,
		  (line_config{ "pinctrl-rp1", { "", 23 }, { "", 24 }, {}, drive::open_drain }));
	EXPECT_EQ(main.wiring, (wiring_spec{ .digit_order = { 4, 0, 1 },
					     .segment_order = { 7, 6, 5, 4, 3, 2, 1, 0 },
					     .marks = punctuation::colon,
					     .flip = true,
					     .indicators = { { "alarm", { 5, 2 } } } }));
	EXPECT_EQ(main.panel.font, (font_overrides{ { U'M', 0x55 } }));
	EXPECT_EQ(main.initial, (presets{ 7, "Hi" }));
	EXPECT_EQ(main.wire, (wire_options{ 2500ns, 50ms, poll_rate{ 10ms, 10ms } }));
	EXPECT_FALSE(main.blank_on_exit);
	EXPECT_EQ(main.keypad->gestures, (gesture_times{ 1ms, 2ms, 3ms }));
	EXPECT_EQ(main.keypad->keys.at(15).name, "up");
	EXPECT_EQ(main.keypad->input, (std::map<unsigned, std::string>{ { 1, "KEY_UP" } }));
}

TEST(config, however_it_is_saved_it_means_the_same)
{
	const config clean = parse(least + "text = \"5°€\"\n");
	const std::u16string wide =
		u"[display.main]\r\nchip = \"tm1637\"\r\nclk = 23\r\ndio = 24\r\ntext = \"5°€\"";

	EXPECT_EQ(parse("\xef\xbb\xbf" + least + "text = \"5°€\"\r\n"), clean);
	EXPECT_EQ(parse(least + "text = \"5\xb0\x80\"\r").displays, clean.displays);
	for (const bool big_endian : { false, true }) {
		EXPECT_EQ(parse(widen(u"\ufeff" + wide, big_endian)), clean);
		EXPECT_EQ(parse(widen(wide, big_endian)), clean);
	}
}

TEST(config, however_it_is_typed_it_means_the_same)
{
	const config clean = parse(least + "flip = true\nclk_drive = \"open-drain\"\n"
					   "[display.main.keypad]\ninput = { 0 = \"KEY_UP\" }");

	EXPECT_EQ(parse(R"([Display.main]
		Chip = "TM1637"
		CLK = "23"
		dio = " gpio24 "
		Board = "Clock4"
		flip = "True"
		brightness = 3.0
		clk_drive = "Open_Drain"
		edge_delay_us = "AUTO"
		[display.MAIN.Keypad]
		INPUT = { 0 = "key_up" })"),
		  clean);
}

TEST(config, a_wrong_value_is_told_with_its_line_its_key_and_the_mend)
{
	expect_errors(
		least,
		{ { "brigthness = 3",
		    R"(f:5: display.main: unknown setting "brigthness"; did you mean "brightness"?)" },
		  { "brightness = 8", "f:5: display.main: brightness must be 0 to 7, not 8" },
		  { "brightness = 2.5", "f:5: display.main: brightness must be a whole number" },
		  { "text = 12", "f:5: display.main: text must be text; put it in quotes" },
		  { "text = \"" + std::string(4097, 'x') + '"',
		    "f:5: display.main: text is too long" },
		  { "flip = 1", "f:5: display.main: flip must be true or false" },
		  { "CLK = 5", "f:5: display.main: CLK is already given on line 3" },
		  { "board = \"dots5\"",
		    "f:5: display.main: unknown board \"dots5\"; use one of:" },
		  { "edge_delay_us = nan",
		    "f:5: display.main: edge_delay_us must be \"auto\", or" },
		  { "keypad = true",
		    "f:5: display.main: keypad must be a table; give it a line of its "
		    "own, [display.main.keypad]" },
		  { "font.ab = 1", "f:5: display.main.font: ab is not one character" },
		  { "keypad.input.0 = \"up\"",
		    R"(f:5: display.main.keypad.input: unknown input key "UP"; did you mean "KEY_UP"?)" },
		  { "[deamon]", R"(f:5: unknown setting "deamon"; did you mean "daemon"?)" },
		  { "[display.\"a b\"]", "f:5: display: a b cannot be the name of a display" } });
	expect_errors("", { { "[display]\nchip = \"tm1637\"",
			      "f:2: display: chip belongs to a named display" },
			    { "\n[display.a]\nchip = \"tm1637\"\nclk = 1",
			      "f:2: display: a has no dio; add one, such as dio = 24" } });
}

TEST(config, what_the_chip_cannot_do_is_refused)
{
	expect_errors(
		"[display.a]\nchip = \"tm1635\"\nclk = 1\ndio = 2\n",
		{ { "board = \"clock4\"",
		    "f:5: display.a: board clock4 is not one that a tm1635 (4 "
		    "grids of 7 segments) can drive; use one of: plain4" },
		  { "digits = 6", "f:5: display.a: digits must be 1 to 4, not 6" },
		  { "digit_order = [0, 4]", "f:5: display.a: digit_order must be 0 to 3, not 4" },
		  { "digit_order = [1, 1]", "f:5: display.a: digit_order has 1 twice" },
		  { "segment_order = [0, 1]", "f:5: display.a: segment_order has 2 entries" },
		  { "punctuation = \"dots\"",
		    "f:5: display.a: punctuation needs an eighth segment" },
		  { "indicators.x = { grid = 0, bit = 7 }",
		    "f:5: display.a.indicators.x: bit must be 0 to 6, not 7" },
		  { "keypad.names.7 = \"x\"",
		    "f:5: display.a.keypad.names: 7 is not a key of this board; use 0 to 6" },
		  { "stb = 3",
		    "f:5: display.a: stb is for three-wire chips, and a tm1635 has two" } });
	expect_errors("[display.a]\nchip = \"tm1638\"\nclk = 1\ndio = 2\n",
		      { { "", "f:1: display: a has no stb; add one, such as stb = 25" } });
}

TEST(config, only_some_lines_may_be_shared)
{
	const std::string second = least + "[display.b]\nchip = \"tm1637\"\n";
	const std::string strobed = "chip = \"tm1638\"\nclk = 1\ndio = 2\nstb = 3\n";

	EXPECT_EQ(parse(second + "clk = 23\ndio = 25").displays.size(), 2U);
	EXPECT_EQ(parse(second + "clk = 24\ndio = 23\ngpiochip = 1").displays.size(), 2U);
	expect_errors(
		second,
		{ { "clk = 5\ndio = \"GPIO24\"", "f:8: display.b: dio is GPIO24, which is "
						 "already the dio of display.main" },
		  { "clk = 24\ndio = 5",
		    "f:7: display.b: clk is GPIO24, which is already the dio" },
		  { "clk = 5\ndio = 5", "f:8: display.b: dio is GPIO5, which is already the clk" },
		  { "clk = 23\ndio = 5\nclk_drive = \"open-drain\"",
		    "f:7: display.b: clk is shared with display.main; give both the same" } });
	expect_errors(
		"[display.a-b]\n" + strobed,
		{ { "[display.c]\n" + strobed, "f:10: display.c: stb is GPIO3, which is already" },
		  { "[display.a_b]\n" + strobed,
		    "f:6: display: a_b is too much like the name of display.a-b" } });
}

TEST(config, what_is_not_toml_is_told_with_its_line_and_the_mend)
{
	expect_errors(
		least,
		{ { "board = dots4 # x",
		    R"(f:5: a value that is not a number needs quotes: board = "dots4")" },
		  { "board = “dots4”", "f:5: curly quotes are not TOML; retype them" },
		  { "[display.main]", "f:5: the table [display.main] is given twice" },
		  { "clk = 1", "f:5: the setting \"clk\" is given twice" },
		  { "page = [{ show = 'clock' }]\n[[display.main.page]]",
		    "f:6: [[display.main.page]] cannot follow a list" },
		  { "page = [\n{ show = 'clock' }\n{ show = 'clock' },\n]",
		    "f:7: each { ... } must be above the ] that ends its list, on one line" },
		  { "page = [\n]\n{ show = 'clock' },", "f:7: each { ... } must be above the ]" },
		  { "page = [\n{ show = 'clock',\nat = 1 },\n]",
		    "f:6: each { ... } must be above the ] that ends its list, on one line" },
		  { "flip = True", "f:5: write it in lower case: flip = true" },
		  { "brightness = 05", "f:5: leave out the leading zero: brightness = 5" },
		  { "flip\u00a0= true", "f:5: there is an invisible or non-breaking space" },
		  { "; note", "f:5: a comment starts with #" },
		  { "[.]", "f:5: a table starts with a line such as [display.main]" },
		  { "° = 1", R"(f:5: a name with a space or a sign in it needs quotes: "°" = )" },
		  { "text = 5°", R"(f:5: a value that is not a number needs quotes: text = "5°")" },
		  { "```toml", "f:5: this line of backticks" },
		  { "text = 12:34",
		    R"(f:5: a value that is not a number needs quotes: text = "12:34")" },
		  { "digit_order = [ }", "f:5: this is not TOML" },
		  { "flip: true", "f:5: this is not TOML" } });
}

TEST(config, what_is_too_large_is_refused_at_once)
{
	std::string dotted = "a", displays;

	for (int i = 0; i < 200000; i++)
		dotted += ".a";
	for (int i = 0; i < 64; i++)
		displays += "display.d" + std::to_string(i) +
			    " = { chip = \"tm1637\", clk = 99, dio = " + std::to_string(i) + " }\n";

	EXPECT_EQ(parse(displays).displays.size(), 64U);
	EXPECT_EQ(
		parse(least + "text = \"" + std::string(99, '[') + "\" #" + dotted).displays.size(),
		1U);
	expect_errors("", { { std::string(max_config_bytes + 1, '#'), "f: this is over 1 MB" },
			    { "\na = " + std::string(100000, '['),
			      "f:2: this is nested more than 16 deep" },
			    { dotted + " = 1", "f:1: this is nested more than 16 deep" },
			    { displays + least, "f:65: display: main is one display too many" } });
}

TEST(config, a_line_may_be_given_by_its_pin)
{
	for (const char *name : { "pin 16", "PIN16", "Pin #16", "BOARD16", "physical 16", "J8:16",
				  "BCM23", "bcm 23", "GPIO 23" })
		EXPECT_EQ(parse("[display.a]\nchip = 'tm1637'\ndio = 1\nclk = '" +
				std::string(name) + "'")
				  .displays.at(0)
				  .lines.clk.offset,
			  23U)
			<< name;
	expect_errors("[display.a]\nchip = 'tm1637'\nclk = 23\n",
		      { { "dio = 'pin 39'",
			  "f:4: display.a: dio must be a GPIO pin, but pin 39 is ground" },
			{ "dio = 'pin 16'",
			  "f:4: display.a: dio is GPIO23, which is already the clk" } });
}

TEST(config, a_hint_works_when_it_is_followed)
{
	const std::vector<std::pair<std::string, std::string>> slips{
		{ "flip=yes", "flip = true" },
		{ "flip = Off", "flip = false" },
		{ "text = yes", "text = \"yes\"" },
		{ "text = True", "text = \"True\"" },
		{ "text = 007", "text = \"007\"" },
		{ "brightness = 3;", "brightness = 3" },
		{ "brightness = 3, // dim", "brightness = 3" },
		{ "edge_delay_us = 2,5", "edge_delay_us = 2.5" },
		{ "digit_order = 2,1,0", "digit_order = [2, 1, 0]" },
		{ "text = a\\b", R"(text = "a\\b")" },
	};

	for (const auto &[slip, meant] : slips) {
		const std::string error = error_of(least + slip + "\nboard = dots4");

		EXPECT_TRUE(error.ends_with(": " + meant)) << error;
		EXPECT_NO_THROW(parse(least + meant)) << meant;
	}
	expect_errors(least, { { "brightness = high",
				 "f:5: display.main: brightness must be a whole number" } });
}

} // namespace tm163x
