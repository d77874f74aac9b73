// SPDX-License-Identifier: MIT

#include "tm163x/parse/pattern.hpp"

#include <random>

#include <regex.h>

#include "support.hpp"

namespace tm163x {
namespace {

std::string search_once(const std::string &pattern, const std::string &line)
{
	return pattern_search(pattern).find_in(line).value_or("(none)");
}

/// The same by the C library.
std::string search_with_libc(const std::string &pattern, const std::string &line)
{
	regex_t compiled{};
	std::array<regmatch_t, 2> parts{};

	if (regcomp(&compiled, pattern.c_str(), REG_EXTENDED) != 0)
		return "(refused)";

	const int result = regexec(&compiled, line.c_str(), parts.size(), parts.data(), 0);
	const regmatch_t part = parts[1].rm_so >= 0 ? parts[1] : parts[0];

	regfree(&compiled);
	if (result != 0)
		return "(none)";
	return line.substr(static_cast<std::size_t>(part.rm_so),
			   static_cast<std::size_t>(part.rm_eo - part.rm_so));
}

class pattern_maker {
public:
	std::string pick(const std::vector<std::string> &choices)
	{
		return choices[random_() % choices.size()];
	}

	/// Groups and alternatives come only if @p depth is above 0.
	std::string pattern(unsigned depth)
	{
		std::string text;

		for (auto count = 1 + random_() % 3; count > 0; count--) {
			if (depth > 0 && random_() % 3 == 0)
				text += '(' + pattern(depth - 1) + ')';
			else
				text += pick({ "a", "b", "1", ".", "[ab]", "[^a]", "[[:digit:]]",
					       "\\." });
			text += pick({ "", "", "", "*", "+", "?", "{2}", "{1,2}", "{2,}" });
		}
		if (depth > 0 && random_() % 4 == 0)
			text += '|' + pattern(depth - 1);
		return text;
	}

	std::string line()
	{
		std::string text;

		for (auto count = random_() % 10; count > 0; count--)
			text += pick({ "a", "a", "b", "1", "." });
		return text;
	}

private:
	std::mt19937 random_{ 1637 };
};

} // namespace

TEST(pattern, gives_the_first_group_or_else_the_whole_match)
{
	const std::vector<std::array<std::string, 3>> cases{
		{ "t=(-?[0-9]+)", "72 01 4b 46 7f ff 0e 10 57 t=-1250", "-1250" },
		{ "[0-9]+", "rain 12 of 30", "12" },
		{ "time=([0-9]+(\\.[0-9]+)?) ms", "ttl=64 time=0.045 ms", "0.045" },
		{ "(([0-9]{1,3}\\.){3}[0-9]{1,3})/", "inet 192.0.2.17/24", "192.0.2.17" },
		{ "(a)|b", "b", "b" },
		{ "a|ab|abc", "xabcd", "abc" },
		{ "abcd|c", "abcd", "abcd" },
		{ "^b", "ab", "(none)" },
		{ "a$", "aba", "a" },
		{ "x(a*)y", "xy", "" },
		{ "([a-c])+", "abc", "c" },
		{ "[]a-]+", "b]-a", "]-a" },
		{ "\\d+\\s(\\w+)\\W", "12\tab_3!", "ab_3" },
		{ "(.)[°C]", "21°", "1" },
		{ "^(.{3})", "München", "Mün" },
		{ "(a*)*b", "b", "b" },
	};

	for (const auto &[pattern, line, result] : cases)
		EXPECT_EQ(search_once(pattern, line), result) << pattern;
}

TEST(pattern, agrees_with_the_c_library)
{
	pattern_maker maker;
	unsigned matches = 0;

	for (unsigned round = 0; round < 1500; round++) {
		// First the whole match of any pattern, then a group in the middle of a flat one.
		const std::string whole = '(' + maker.pattern(1) + ')';
		const std::string middle = maker.pattern(0) + '(' + maker.pattern(0) + ')' +
					   maker.pick({ "", "b", "1+" });

		for (const auto &core : { whole, middle }) {
			const std::string pattern =
				maker.pick({ "", "", "^" }) + core + maker.pick({ "", "", "$" });
			const std::string line = maker.line();
			const std::string expected = search_with_libc(pattern, line);

			ASSERT_EQ(search_once(pattern, line), expected)
				<< pattern << " on " << line;
			if (expected != "(none)")
				matches++;
		}
	}
	EXPECT_GT(matches, 500U);
}

TEST(pattern, a_bad_one_is_refused_with_its_fix)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "", "is empty" },
		{ std::string(257, 'a'), "is too long" },
		{ "a\nb", "has a line end" },
		{ "(a", "has a ( with no )" },
		{ "a)", "has a ) with no (" },
		{ "[a", "has a [ with no ]" },
		{ "[]", "has a [ with no ]" },
		{ "*a", "has a * with nothing before it" },
		{ "{\"t\":(.*)}", "has a { with nothing before it" },
		{ "a{", "has a { that starts no count" },
		{ "a{3,2}", "has a { that starts no count" },
		{ "a{99999999999}", "has a count above 255" },
		{ ".*?", "has two repeats in a row" },
		{ "(?:a)", "has (?," },
		{ "(a)\\1", "has a back-reference" },
		{ "a\\", "ends in \\" },
		{ "\\bword", "has \\b," },
		{ "[\\d.]", "has \\d, \\s or \\w inside" },
		{ "[[:digits:]]", "has an unknown class" },
		{ "[[.a.]]", "has [. or [=" },
		{ "[9-0]", "has a range that runs backwards" },
		{ "((a{1,255}){1,255}){1,255}", "repeats too much" },
	};

	for (const auto &each : cases) {
		const std::string message =
			message_of<bad_value>([&] { compile_pattern(each.first); });

		EXPECT_TRUE(message.starts_with(each.second)) << each.first << ": " << message;
	}
}

TEST(pattern, those_that_stall_other_matchers_take_one_pass)
{
	const std::string line(20000, 'a');

	for (const char *pattern : { "(a*)*b", "(a|aa)+b", "a.*b", "(.*)(.*)(.*)b" })
		EXPECT_EQ(search_once(pattern, line), "(none)") << pattern;
}

TEST(pattern, the_steps_are_counted_over_all_lines)
{
	pattern_search search("a{0,250}b");
	const std::string line(1000, 'a');

	EXPECT_FALSE(search.find_in(line));
	EXPECT_TRUE(message_of<bad_value>([&] {
			    for (unsigned count = 0; count < 10; count++)
				    search.find_in(line);
		    }).starts_with("match takes too long"));
}

} // namespace tm163x
