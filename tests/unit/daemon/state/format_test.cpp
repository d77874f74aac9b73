// SPDX-License-Identifier: MIT

#include <cmath>

#include "daemon/state/format.hpp"
#include "support.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/display_model.hpp"

namespace tm163x {

TEST(state, format_version_1_opens_whole)
{
	const auto state = parse_state(read_file(TEST_CASES "/state-v1.toml", SIZE_MAX), "f");
	display_model shown(*find_chip("tm1638"), board_on("tm1638", "led-key"), system_zones, {},
			    false, instant(5s));
	const auto at = [&](nanoseconds time) { return shown.advance({ instant(time), {} }); };

	shown.restore(state.at("main"), instant(5s));
	EXPECT_EQ(ram_hex(*find_chip("tm1638"), at(5s).chip.ram),
		  "04 00 00 01 00 00 00 00 00 00 00 00 00 00 00 00");
	EXPECT_EQ(at(5s).brightness, 6);
	EXPECT_EQ(at(8s).text, "00:15");
	EXPECT_EQ(at(23s).text, "-7.2C");
	EXPECT_EQ(at(32s).text, "21.5°");
}

TEST(state, awkward_values_survive_and_held_content_does_not)
{
	const std::string text = "\"'''\\\n\033€😀";
	snapshot saved{ { 1, text }, 7, false, { "a b" } };

	for (const double value : { 0.1 + 0.2, -1e-300, HUGE_VAL })
		saved.contents.push_back({ { .text = text, .value = value }, instant(1s) });
	saved.contents.push_back({ {}, instant(1s), ":1.5" });

	const snapshot back = parse_state(format_state({ { "a-b", saved } }), "f").at("a-b");

	EXPECT_EQ(back.configured, saved.configured);
	EXPECT_EQ(back.lit_indicators, saved.lit_indicators);
	EXPECT_FALSE(back.power);
	ASSERT_EQ(back.contents.size(), 3U);
	for (std::size_t i = 0; i < 3; i++) {
		EXPECT_EQ(back.contents[i].request.text, text);
		EXPECT_EQ(back.contents[i].request.value, saved.contents[i].request.value);
	}
}

TEST(state, another_version_is_not_guessed_at)
{
	EXPECT_EQ(message_of<config_error>([] { parse_state("version = 2\nnews = 1", "f"); }),
		  "f:1: the state is not in format version 1");
}

} // namespace tm163x
