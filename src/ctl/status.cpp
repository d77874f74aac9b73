// SPDX-License-Identifier: MIT

#include <fmt/format.h>

#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/summary.hpp"
#include "tm163x/ctl/watch/digits.hpp"

namespace tm163x::ctl {
namespace {

void print_status(const display_state &display)
{
	std::vector<std::string> indicators, statistics;

	for (const auto &[name, lit] : display.indicators)
		indicators.push_back(name + (lit ? " on" : " off"));
	for (const auto &[name, value] : display.statistics)
		statistics.push_back(fmt::format("{} {}", name, value));

	print_line(headline(display));
	print_line("  text:       " + printable(display.text));
	print_line("  segments:   " + to_hex(display.segments));
	// Raw segments have no text to tell what they show.
	if (display.text.empty() && display.segments != bytes(display.segments.size()))
		for (const auto &row : draw_digits(display, false))
			print_line("             " + row);
	for (const auto &content : display.contents)
		print_line((&content == &display.contents.front() ? "  contents:   "
								  : "              ") +
			   describe(content, display));
	if (!indicators.empty())
		print_line("  indicators: " + printable(join(indicators)));
	if (!display.keys.empty())
		print_line("  keys:       " + printable(join(display.keys)));
	print_line("  statistics: " + join(statistics));
}

} // namespace

int run_status(const arguments &args)
{
	daemon_proxy daemon(args.session);
	const auto displays = daemon.displays(args.display);
	const daemon_state state = daemon.daemon();
	std::vector<json_object> objects;

	for (const auto &display : displays) {
		if (args.json)
			objects.push_back(to_json(display));
		else
			print_status(display);
	}
	if (args.json)
		print_json({ { "version", state.version }, { "displays", objects } });
	else if (displays.empty())
		print_line("no displays; add a [display.main] table to " +
			   printable(state.config_file));
	return 0;
}

} // namespace tm163x::ctl
