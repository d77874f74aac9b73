// SPDX-License-Identifier: MIT

#include "tm163x/ctl/watch/digits.hpp"

#include <fmt/format.h>

namespace tm163x::ctl {

std::vector<std::string> draw_digits(const display_state &display, bool colour)
{
	std::vector<std::string> rows(5);

	for (const unsigned digit : display.segments) {
		const auto part = [&](unsigned bit, const char *lit, const char *faint,
				      const char *blank) {
			if (display.power && digit >> bit & 1)
				return colour ? fmt::format("\033[1;31m{}\033[0m", lit) : lit;
			return colour && faint ? fmt::format("\033[2;90m{}\033[0m", faint) : blank;
		};
		const auto bar = [&](unsigned bit) { return part(bit, "━━━━", "────", "    "); };
		const auto post = [&](unsigned bit) { return part(bit, "┃", "│", " "); };
		const std::string mark = part(7, "●", nullptr, " ");
		const bool is_colon = display.punctuation == "colon";
		const std::string colon = is_colon ? mark : " ", dot = is_colon ? " " : mark;

		rows[0] += fmt::format("  {}   ", bar(0));
		rows[1] += fmt::format(" {}    {} {}", post(5), post(1), colon);
		rows[2] += fmt::format("  {}   ", bar(6));
		rows[3] += fmt::format(" {}    {} {}", post(4), post(2), colon);
		rows[4] += fmt::format("  {}  {}", bar(3), dot);
	}
	return rows;
}

} // namespace tm163x::ctl
