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

std::string describe(const content_info &content, const display_state &display)
{
	std::string digits;

	if (content.width != display.segments.size())
		digits = content.width == 1 ? fmt::format(" on digit {}", content.at)
					    : fmt::format(" on digits {} to {}", content.at,
							  content.at + content.width - 1);
	return fmt::format("{}{} {}{}{}", content.kind,
			   content.text.empty() ? "" : ' ' + in_quotes(content.text),
			   content.kind == content_info::page
				   ? "under every priority"
				   : fmt::format("at priority {}", content.priority),
			   digits, content.paused ? ", paused" : "");
}

json_object to_json(const display_state &display)
{
	std::vector<json_object> contents;

	contents.reserve(display.contents.size());
	for (const auto &[priority, kind, text, at, width, paused] : display.contents) {
		contents.push_back(
			{ { "priority", priority }, { "kind", kind }, { "text", text } });
		if (width != display.segments.size())
			contents.back().insert({ { "at", at }, { "width", width } });
		if (paused)
			contents.back().emplace("paused", true);
	}
	return { { "name", display.name },
		 { "chip", display.chip },
		 { "board", display.board },
		 { "digits", display.segments.size() },
		 { "punctuation", display.punctuation },
		 { "text", display.text },
		 { "contents", contents },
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
