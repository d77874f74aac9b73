// SPDX-License-Identifier: MIT

#include "clients/ctl/watch/digits.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {
namespace {

/// The ways to draw one part of a digit.
struct digit_part {
	const char *lit;
	/// A dark part in colour. Null if it is not drawn even then.
	const char *faint;
	const char *blank;
};

constexpr digit_part horizontal_segment{ "━━━━", "────", "    " };
constexpr digit_part vertical_segment{ "┃", "│", " " };
constexpr digit_part dot_or_colon{ "●", nullptr, " " };

std::string draw_part(const digit_part &part, bool lit, bool colour)
{
	if (lit)
		return colour ? fmt::format("\033[1;31m{}\033[0m", part.lit) : part.lit;
	if (colour && part.faint)
		return fmt::format("\033[2;90m{}\033[0m", part.faint);
	return part.blank;
}

const char *draw_lamp(const std::string &name, bool lit, bool colour)
{
	if (!lit)
		return "○";
	if (!colour)
		return "●";
	return name.starts_with("green") ? "\033[1;32m●\033[0m" : "\033[1;31m●\033[0m";
}

} // namespace

std::vector<std::string> draw_digits(const display_state &display, bool colour)
{
	std::vector<std::string> rows(5);

	for (std::size_t digit = 0; digit < display.segments.size(); digit++) {
		// Segments a to g are bits 0 to 6.
		const auto is_lit = [&](char segment) {
			const int mask = 1 << (segment - 'a');

			return display.lit && (display.segments[digit] & mask) != 0;
		};
		const auto bar = [&](char segment) {
			return draw_part(horizontal_segment, is_lit(segment), colour);
		};
		const auto side = [&](char segment) {
			return draw_part(vertical_segment, is_lit(segment), colour);
		};
		const auto mark = [&](char which) {
			const bool has_mark =
				display.marks.at(digit).find(which) != std::string::npos;

			return draw_part(dot_or_colon, display.lit && has_mark, colour);
		};

		rows[0] += fmt::format("  {}   ", bar('a'));
		rows[1] += fmt::format(" {}    {} {}", side('f'), side('b'), mark(':'));
		rows[2] += fmt::format("  {}   ", bar('g'));
		rows[3] += fmt::format(" {}    {} {}", side('e'), side('c'), mark(':'));
		rows[4] += fmt::format("  {}  {}", bar('d'), mark('.'));
	}
	return rows;
}

std::vector<std::string> draw_indicators(const display_state &display, bool colour)
{
	constexpr std::size_t lamps_per_row = 8;
	std::vector<std::string> rows(1);
	std::size_t lamps_in_row = 0;

	for (const auto &[name, lit] : display.indicators) {
		const char *lamp = draw_lamp(name, lit && display.lit, colour);

		if (lamps_in_row == lamps_per_row) {
			rows.emplace_back();
			lamps_in_row = 0;
		}
		rows.back() += fmt::format(" {} {}", lamp, printable(name));
		lamps_in_row++;
	}
	return rows;
}

} // namespace tm163x::ctl
