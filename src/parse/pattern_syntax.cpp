// SPDX-License-Identifier: MIT

#include <array>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/pattern.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

struct character_class {
	std::u32string_view name;
	/// The first and the last character of each range.
	std::string_view range_ends;
};

constexpr std::array<character_class, 12> character_classes{ {
	{ U"alnum", "09AZaz" },
	{ U"alpha", "AZaz" },
	{ U"blank", "\t\t  " },
	{ U"cntrl", "\0\x1f\x7f\x7f"sv },
	{ U"digit", "09" },
	{ U"graph", "!~" },
	{ U"lower", "az" },
	{ U"print", " ~" },
	{ U"punct", "!/:@[`{~" },
	{ U"space", "\t\r  " },
	{ U"upper", "AZ" },
	{ U"xdigit", "09AFaf" },
} };

/// POSIX leaves \d, \s and \w undefined, and everybody means the same by them.
constexpr std::array<character_class, 3> class_escapes{ {
	{ U"d", "09" },
	{ U"s", "\t\r  " },
	{ U"w", "09AZ__az" },
} };

void add_class(pattern_instruction &set, const character_class &members)
{
	const std::string_view ends = members.range_ends;

	for (std::size_t at = 0; at < ends.size(); at += 2)
		set.ranges.push_back(
			{ static_cast<char32_t>(ends[at]), static_cast<char32_t>(ends[at + 1]) });
}

pattern_instruction exactly(char32_t character)
{
	return { .action = pattern_instruction::one_of, .ranges = { { character, character } } };
}

void append(pattern_program &program, const pattern_program &more)
{
	if (program.size() + more.size() > max_pattern_instructions)
		throw bad_value("repeats too much; write + or * in place of a count in { }");
	program.insert(program.end(), more.begin(), more.end());
}

pattern_program one_or_other(const pattern_program &first, const pattern_program &second)
{
	pattern_program program{ { pattern_instruction::branch, std::ssize(first) + 2 } };

	append(program, first);
	append(program, { { pattern_instruction::jump, std::ssize(second) + 1 } });
	append(program, second);
	return program;
}

struct repeat_count {
	unsigned least;
	/// Unset if there is no limit.
	std::optional<unsigned> most;
};

pattern_program repeated(const pattern_program &part, const repeat_count &count)
{
	pattern_program program;
	pattern_program optional_part{ { pattern_instruction::branch, std::ssize(part) + 1 } };

	append(optional_part, part);
	for (unsigned copy = 0; copy < count.least; copy++)
		append(program, part);
	if (count.most) {
		for (unsigned copy = count.least; copy < *count.most; copy++)
			append(program, optional_part);
		return program;
	}
	// With no limit the optional part is a loop, and its branch also skips the jump back.
	optional_part.front().distance++;
	append(program, optional_part);
	append(program, { { pattern_instruction::jump, -std::ssize(optional_part) } });
	return program;
}

/// Reads a pattern from left to right. Each function reads one rule of the grammar.
class pattern_compiler {
public:
	explicit pattern_compiler(std::u32string_view pattern) : rest_(pattern) {}

	pattern_program read_all()
	{
		pattern_program program = read_alternatives();

		if (!rest_.empty())
			throw bad_value("has a ) with no (; for the character itself, write [)]");
		return program;
	}

private:
	bool next_is_one_of(std::u32string_view characters) const
	{
		return !rest_.empty() && characters.find(rest_.front()) != characters.npos;
	}

	/// Skips @p text, if that comes next.
	bool skip(std::u32string_view text)
	{
		if (!rest_.starts_with(text))
			return false;
		rest_.remove_prefix(text.size());
		return true;
	}

	char32_t take()
	{
		const char32_t character = rest_.front();

		rest_.remove_prefix(1);
		return character;
	}

	pattern_program read_alternatives()
	{
		pattern_program program;

		while (!rest_.empty() && !next_is_one_of(U"|)"))
			append(program, read_repeated_item());
		if (skip(U"|"))
			return one_or_other(program, read_alternatives());
		return program;
	}

	pattern_program read_repeated_item()
	{
		pattern_program item = read_item();
		const std::optional<repeat_count> count = read_repeat();

		if (!count)
			return item;
		if (next_is_one_of(U"*+?{"))
			throw bad_value(
				"has two repeats in a row, such as *? or ++; delete the second");
		return repeated(item, *count);
	}

	std::optional<repeat_count> read_repeat()
	{
		if (skip(U"*"))
			return repeat_count{ 0, std::nullopt };
		if (skip(U"+"))
			return repeat_count{ 1, std::nullopt };
		if (skip(U"?"))
			return repeat_count{ 0, 1 };
		if (skip(U"{"))
			return read_count();
		return std::nullopt;
	}

	repeat_count read_count()
	{
		// POSIX promises no more.
		constexpr unsigned highest_count = 255;
		const std::optional<unsigned> least = read_whole_number();
		std::optional<unsigned> most = least;

		if (skip(U","))
			most = read_whole_number();
		if (!least || !skip(U"}") || most.value_or(*least) < *least)
			throw bad_value(
				"has a { that starts no count such as {2}, {2,} or {1,3}; for "
				"the character itself, write [{]");
		if (most.value_or(*least) > highest_count)
			throw bad_value(fmt::format(
				"has a count above {}; write + or * in its place", highest_count));
		return { *least, most };
	}

	std::optional<unsigned> read_whole_number()
	{
		std::string number;

		while (next_is_one_of(U"0123456789"))
			number += static_cast<char>(take());
		if (number.empty())
			return std::nullopt;
		return to_number<unsigned>(number).value_or(UINT32_MAX);
	}

	pattern_program read_item()
	{
		if (next_is_one_of(U"*+?{"))
			throw bad_value(
				fmt::format("has a {0} with nothing before it to repeat; for "
					    "the character itself, write [{0}]",
					    static_cast<char>(rest_.front())));
		if (skip(U"("))
			return read_group();
		if (skip(U"["))
			return { read_set() };
		if (skip(U"\\"))
			return { read_escape() };
		if (skip(U"."))
			return { { pattern_instruction::none_of } };
		if (skip(U"^"))
			return { { pattern_instruction::line_start } };
		if (skip(U"$"))
			return { { pattern_instruction::line_end } };
		return { exactly(take()) };
	}

	pattern_program read_group()
	{
		const bool is_first = !has_group_;

		if (next_is_one_of(U"?"))
			throw bad_value(
				"has (?, which is Perl's and not POSIX's; write a plain ( ) "
				"around the part to show");
		has_group_ = true;

		pattern_program inside = read_alternatives();

		if (!skip(U")"))
			throw bad_value("has a ( with no ); close it, or for the character itself, "
					"write [(]");
		if (!is_first)
			return inside;

		pattern_program program{ { pattern_instruction::group_start } };

		append(program, inside);
		append(program, { { pattern_instruction::group_end } });
		return program;
	}

	pattern_instruction read_escape()
	{
		if (rest_.empty())
			throw bad_value(R"(ends in \; for the character itself, write [\])");
		if (next_is_one_of(U"123456789"))
			throw bad_value(R"(has a back-reference such as \1, which POSIX extended )"
					"patterns lack; write that part again");

		const char32_t character = take();
		const std::string text = encode_utf8({ &character, 1 });
		const std::string lower = lowercase(text);

		for (const auto &members : class_escapes) {
			if (encode_utf8(members.name) != lower)
				continue;

			// A capital, as in \D, stands for all the other characters.
			pattern_instruction set{ text == lower ? pattern_instruction::one_of
							       : pattern_instruction::none_of };

			add_class(set, members);
			return set;
		}

		const bool is_letter = lower != uppercase(text);

		if (is_letter || text == "<" || text == ">")
			throw bad_value(
				fmt::format(R"(has \{}, which POSIX patterns lack; delete the )"
					    R"(\, or write a set such as [[:space:]])",
					    text));
		return exactly(character);
	}

	pattern_instruction read_set()
	{
		pattern_instruction set{ skip(U"^") ? pattern_instruction::none_of
						    : pattern_instruction::one_of };

		// A ] that comes first is a member, and not the end.
		do {
			if (rest_.empty())
				throw bad_value(
					R"(has a [ with no ]; close it, or for the character )"
					R"(itself, write [[])");
			if (skip(U"[:"))
				add_class(set, read_class_name());
			else
				set.ranges.push_back(read_range());
		} while (!skip(U"]"));
		return set;
	}

	const character_class &read_class_name()
	{
		for (const auto &members : character_classes)
			if (skip(std::u32string(members.name) + U":]"))
				return members;
		throw bad_value("has an unknown class after [:; write one such as [[:digit:]], "
				"[[:alpha:]] or [[:space:]]");
	}

	character_range read_range()
	{
		// In a set, POSIX takes \d for the two characters \ and d. Nobody means that.
		if (skip(U"\\d") || skip(U"\\s") || skip(U"\\w"))
			throw bad_value(
				R"(has \d, \s or \w inside [ ]; write [:digit:], [:space:] or )"
				"[:alnum:] there");
		if (skip(U"[.") || skip(U"[="))
			throw bad_value(
				"has [. or [= inside [ ]; write the plain character, and put a "
				"[ last");

		const char32_t first = take();
		// A - that comes last is a member.
		const bool is_range = rest_.size() >= 2 && rest_[0] == U'-' && rest_[1] != U']';

		if (!is_range)
			return { first, first };
		skip(U"-");

		const char32_t last = take();

		if (last < first)
			throw bad_value("has a range that runs backwards, such as [9-0]; swap its "
					"two ends, or put the - last");
		return { first, last };
	}

	std::u32string_view rest_;
	bool has_group_ = false;
};

} // namespace

pattern_program compile_pattern(std::string_view pattern)
{
	if (pattern.empty())
		throw bad_value("is empty; write a pattern such as 't=([0-9]+)'");
	if (pattern.size() > max_pattern_bytes)
		throw bad_value(fmt::format("is too long; keep it to {} bytes", max_pattern_bytes));
	if (pattern.find_first_of("\r\n") != pattern.npos)
		throw bad_value("has a line end in it, but is tried on one line at a time; keep "
				"the part for one line");

	const std::u32string characters = decode_utf8(pattern);

	return pattern_compiler(characters).read_all();
}

} // namespace tm163x
