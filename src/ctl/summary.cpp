// SPDX-License-Identifier: MIT

#include "tm163x/ctl/summary.hpp"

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
