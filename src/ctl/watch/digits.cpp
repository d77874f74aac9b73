// SPDX-License-Identifier: MIT

#include "tm163x/ctl/watch/digits.hpp"

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {

std::vector<std::string> draw_digits(const display_state &display, bool colour)
{
	std::vector<std::string> rows(5);

	for (std::size_t digit = 0; digit < display.segments.size(); digit++) {
		const auto part = [&](bool on, const char *lit, const char *faint,
				      const char *blank) {
			if (display.power && on)
				return colour ? fmt::format("\033[1;31m{}\033[0m", lit) : lit;
			return colour && faint ? fmt::format("\033[2;90m{}\033[0m", faint) : blank;
		};
		const auto is_lit = [&](unsigned bit) {
			return display.segments[digit] >> bit & 1;
		};
		const auto bar = [&](unsigned bit) {
			return part(is_lit(bit), "━━━━", "────", "    ");
		};
		const auto post = [&](unsigned bit) { return part(is_lit(bit), "┃", "│", " "); };
		const auto mark = [&](char which) {
			return part(display.marks.at(digit).find(which) != std::string::npos, "●",
				    nullptr, " ");
		};
		const std::string colon = mark(':'), dot = mark('.');

		rows[0] += fmt::format("  {}   ", bar(0));
		rows[1] += fmt::format(" {}    {} {}", post(5), post(1), colon);
		rows[2] += fmt::format("  {}   ", bar(6));
		rows[3] += fmt::format(" {}    {} {}", post(4), post(2), colon);
		rows[4] += fmt::format("  {}  {}", bar(3), dot);
	}
	return rows;
}

std::vector<std::string> draw_indicators(const display_state &display, bool colour)
{
	constexpr std::size_t in_a_row = 8;
	std::vector<std::string> rows(1);
	std::size_t count = 0;

	for (const auto &[name, lit] : display.indicators) {
		const char *lamp = !lit || !display.power      ? "○"
				   : !colour                   ? "●"
				   : name.starts_with("green") ? "\033[1;32m●\033[0m"
							       : "\033[1;31m●\033[0m";

		rows.resize(count++ / in_a_row + 1);
		rows.back() += fmt::format(" {} {}", lamp, printable(name));
	}
	return rows;
}

} // namespace tm163x::ctl
