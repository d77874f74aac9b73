// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// POSIX extended regular expressions, matched in a time that has a bound.
///
/// The C library's regcomp() and regexec() have no such bound: `(a|b)*a.{20}c` keeps them busy
/// for many seconds on one long line, and they cannot be interrupted. Here a pattern becomes a
/// small program, and all the ways through it are followed side by side in one pass over the line.
///
/// RE2 has such a bound, but on Debian 13 it would add 35 libraries and 1.2 MB to each program.

#include <optional>
#include <vector>

#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

inline constexpr std::size_t max_pattern_bytes = 256;
/// A counted repeat such as {3} takes that many copies of the instructions that it repeats.
inline constexpr std::size_t max_pattern_instructions = 1000;
/// For all the lines of one reading. An everyday pattern takes 2 to 10 steps for a character.
inline constexpr std::size_t max_match_steps = 2'000'000;

struct character_range {
	char32_t first;
	char32_t last;
};

struct pattern_instruction {
	enum operation {
		/// Takes one character that is in `ranges`.
		one_of,
		/// Takes one character that is not.
		none_of,
		/// Goes on at the next instruction, and as a second choice at `distance`.
		branch,
		jump,
		line_start,
		line_end,
		/// These mark the first group. The other groups need no instruction.
		group_start,
		group_end,
	};

	operation action;
	/// Counted from this instruction, so that a part of a program can be copied as it is.
	std::ptrdiff_t distance = 0;
	std::vector<character_range> ranges{};
};

/// A line matches if some way through this reaches its end.
using pattern_program = std::vector<pattern_instruction>;

/// Throws bad_value, whose message is the fault and its fix, such as `has a ( with no ); ...`.
pattern_program compile_pattern(std::string_view pattern);

/// Looks for one pattern in line after line, with max_match_steps for them all.
class pattern_search {
public:
	/// Throws as compile_pattern() does.
	explicit pattern_search(std::string_view pattern);

	/// Of the matches that start first in @p line, this takes the longest. It returns the first
	/// group of that, or else all of it. Throws bad_value once the steps are used up.
	std::optional<std::string> find_in(std::string_view line);

private:
	/// A part of the line, in characters.
	struct span {
		std::size_t start;
		std::size_t end;
	};

	/// One way through the program, and how far it has come.
	struct attempt {
		std::size_t instruction;
		std::size_t start;
		std::optional<span> group;
	};

	void follow(attempt way, std::size_t position);
	void take_character(const attempt &way, std::size_t position);
	void note_match(const attempt &way, std::size_t position);
	void spend(std::size_t steps);

	const pattern_program program_;
	std::size_t steps_left_ = max_match_steps;
	std::u32string line_;
	/// The attempts that wait for the next character, with the preferred one first.
	std::vector<attempt> waiting_;
	/// There is a round for each position in each line.
	std::size_t round_ = 0;
	/// For each instruction, the last round in which an attempt reached it.
	std::vector<std::size_t> reached_in_;
	std::optional<span> match_;
	std::optional<span> match_group_;
};

} // namespace tm163x
