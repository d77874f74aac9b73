// SPDX-License-Identifier: MIT

#include <algorithm>
#include <deque>
#include <list>

#include <fmt/format.h>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {
namespace {

/// If only one display has a keypad, it needs no name.
std::vector<std::string> find_keypads(daemon_proxy &daemon, const arguments &args)
{
	auto displays = daemon.displays(args.display);
	const std::string example = displays.empty() ? "main" : displays.front().name;

	std::erase_if(displays, [](const auto &display) { return display.keys.empty(); });
	if (displays.empty())
		throw failure(
			cause::bad_config,
			fmt::format("there is no keypad; add a [display.{}.keypad] line to the "
				    "config, then run: tm163xctl reload",
				    example));
	if (displays.size() > 1 && !args.all)
		throw failure(cause::bad_input,
			      "there are several keypads; give --all, or --display and one "
			      "of: " + join(names_of(displays)));
	return names_of(displays);
}

std::string event_line(const arguments &args, const std::string &display, const key_signal &signal)
{
	if (args.json)
		return json(json_object{ { "display", display },
					 { "event", signal.event },
					 { "key", signal.key },
					 { "name", signal.name },
					 { "monotonic_usec", signal.monotonic_usec } })
			.text();
	return fmt::format("{}{} {} {}", args.all ? display + ' ' : "", signal.event, signal.key,
			   printable(signal.name));
}

} // namespace

int run_keys(const arguments &args)
{
	daemon_proxy daemon(args.session);
	std::list<display_proxy> keypads;
	std::deque<std::string> lines;

	for (const auto &name : find_keypads(daemon, args))
		keypads.emplace_back(daemon, name).on_key([&, name](const key_signal &signal) {
			if (args.events.empty() ||
			    std::count(args.events.begin(), args.events.end(), signal.event))
				lines.push_back(event_line(args, name, signal));
		});
	for (std::uint64_t printed = 0; !args.count || printed < args.count; printed++) {
		daemon.loop().run_until([&] { return !lines.empty(); });
		print_line(lines.front());
		lines.pop_front();
	}
	return 0;
}

} // namespace tm163x::ctl
