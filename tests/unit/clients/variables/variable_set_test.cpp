// SPDX-License-Identifier: MIT

#include "clients/variables/variable_set.hpp"

#include "support.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x {
namespace {

config with_variables(const std::string &lines)
{
	return parse_config("[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n"
			    "[display.main.variables]\n" +
				    lines,
			    "f");
}

/// What a score of 7 becomes through a restart, if the config has @p lines by then.
variable_values after_edit(const std::string &lines)
{
	variable_set before;

	before.follow(with_variables("score = 0"));
	before.change("main", "score", "7");

	variable_set after(before.save());

	after.follow(with_variables(lines));
	return after.values_of("main");
}

TEST(variable_set, an_edited_value_is_set_and_other_edits_keep_the_value)
{
	EXPECT_EQ(after_edit("score = 0").at("score"), "7");
	EXPECT_EQ(after_edit("Score = 0").at("Score"), "7");
	EXPECT_EQ(after_edit("score = 2").at("score"), "2");
	EXPECT_EQ(after_edit("score = false").at("score"), "off");
	EXPECT_EQ(after_edit("score = { value = 0, max = 5 }").at("score"), "5");
	EXPECT_EQ(after_edit("other = 0"), (variable_values{ { "other", "0" } }));
}

TEST(variable_set, a_removed_variable_is_forgotten)
{
	variable_set variables;

	variables.follow(with_variables("score = 0"));
	variables.change("main", "score", "up");
	variables.follow(with_variables(""));
	variables.follow(with_variables("score = 0"));
	EXPECT_EQ(variables.values_of("main").at("score"), "0");
}

TEST(variable_set, opens_the_file_of_version_1_and_no_part_of_it)
{
	const std::string file = read_file(TEST_CASES "/variables-v1", 4096);
	const variable_values expected{ { "alarm", "07:15" },
					{ "armed", "off" },
					{ "score", "-3" } };

	EXPECT_EQ(variable_set(file).values_of("main"), expected);
	EXPECT_EQ(variable_set(file).save(), file);
	for (std::size_t length = 0; length < file.size() - 1; length++)
		EXPECT_THROW(variable_set(file.substr(0, length)), std::runtime_error) << length;
}

} // namespace
} // namespace tm163x
