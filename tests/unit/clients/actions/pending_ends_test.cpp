// SPDX-License-Identifier: MIT

#include "clients/actions/pending_ends.hpp"

#include <gtest/gtest.h>

namespace tm163x {

/// What release 1.4.0 leaves for the next one.
TEST(pending_ends, version_1_is_read)
{
	using namespace std::string_literals;
	const std::string text =
		"version 1\0"
		"5000\0main: page 1: on_end\0action\0main\0dismiss 5\0command\0main\0echo a\nb"s;
	const pending_end start = parse_pending_end(text).value_or(pending_end{});

	EXPECT_EQ(start.started, instant(5ms));
	EXPECT_EQ(start.on_end.steps.at(0).command,
		  (display_command{ .verb = command_verb::dismiss, .priority = 5 }));
	EXPECT_EQ(start.on_end.steps.at(1), (action_step{ "echo a\nb", std::nullopt, "main" }));
	EXPECT_EQ(format_pending_end(start), text);
	EXPECT_FALSE(parse_pending_end(text.substr(0, 42)));
}

} // namespace tm163x
