// SPDX-License-Identifier: MIT

#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/watch/digits.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

void print_contents(const display_state &display)
{
	std::string label = "  contents:   ";

	for (const auto &content : display.contents) {
		print_line(label + describe(content, display));
		// Only the first line has the label.
		label = std::string(label.size(), ' ');
	}
}

void print_indicators(const display_state &display)
{
	std::vector<std::string> indicators;

	indicators.reserve(display.indicators.size());
	for (const auto &[name, lit] : display.indicators) {
		const auto held = display.held_indicators.find(name);

		if (held == display.held_indicators.end())
			indicators.push_back(name + (lit ? " on" : " off"));
		else
			indicators.push_back(name + (held->second ? " on" : " off") + " (page)");
	}
	if (!indicators.empty())
		print_line("  indicators: " + printable(join(indicators)));
}

void print_statistics(const display_state &display)
{
	std::vector<std::string> statistics;

	statistics.reserve(display.statistics.size());
	for (const auto &[name, value] : display.statistics)
		statistics.push_back(fmt::format("{} {}", name, value));
	print_line("  statistics: " + join(statistics));
}

void print_status(const display_state &display)
{
	const bytes all_dark(display.segments.size(), 0);

	print_line(headline(display));
	print_line("  text:       " + printable(display.text));
	print_line("  segments:   " + to_hex(display.segments));
	// Raw segments have no text to tell what they show, so they are drawn.
	if (display.text.empty() && display.segments != all_dark)
		for (const auto &row : draw_digits(display, false))
			print_line("             " + row);
	print_contents(display);
	print_indicators(display);
	if (!display.keys.empty())
		print_line("  keys:       " + printable(join(display.keys)));
	print_statistics(display);
}

void print_status_as_json(const daemon_state &daemon, const std::vector<display_state> &displays)
{
	std::vector<json_fields> objects;

	objects.reserve(displays.size());
	for (const auto &display : displays)
		objects.push_back(to_json(display));

	json_fields status{ { "version", daemon.version }, { "displays", objects } };

	if (daemon.clock_unset_since != never)
		status.emplace("clock_unset", true);
	print_json(status);
}

} // namespace

int run_status(const arguments &args)
{
	daemon_proxy daemon(args.session);
	const auto displays = daemon.displays(args.display);
	const daemon_state state = daemon.daemon();

	if (args.json) {
		print_status_as_json(state, displays);
		return 0;
	}
	for (const auto &display : displays)
		print_status(display);
	if (state.clock_unset_since != never)
		print_line("clocks blink, since nothing has set the time since the boot; check the "
			   "network, or set it with: sudo date --set");
	if (displays.empty())
		print_line("no displays; add a [display.main] table to " +
			   printable(state.config_file));
	return 0;
}

} // namespace tm163x::ctl
