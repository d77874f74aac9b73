// SPDX-License-Identifier: MIT

#include "tm163x/ctl/portrait.hpp"

#include <fmt/format.h>

namespace tm163x::ctl {

std::string headline(const display_state &display)
{
	return printable(fmt::format(
		"{}: {}{}, {}, {}, {}", display.name, display.simulated ? "simulated " : "",
		display.chip, display.board,
		display.power ? fmt::format("brightness {}", display.brightness) : "off",
		display.status));
}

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

json_object to_json(const display_state &display)
{
	return { { "name", display.name },
		 { "chip", display.chip },
		 { "board", display.board },
		 { "digits", display.segments.size() },
		 { "punctuation", display.punctuation },
		 { "text", display.text },
		 { "segments", display.segments },
		 { "brightness", display.brightness },
		 { "power", display.power },
		 { "indicators", display.indicators },
		 { "online", display.online },
		 { "status", display.status },
		 { "simulated", display.simulated },
		 { "keys", display.keys },
		 { "statistics", display.statistics } };
}

} // namespace tm163x::ctl
