// SPDX-License-Identifier: MIT

#include <algorithm>
#include <deque>
#include <list>

#include "tm163x/base/format.hpp"
#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {
namespace {

/// If only one display has a keypad, it needs no name.
std::vector<std::string> find_keypads(daemon_proxy &daemon, const arguments &args)
{
	auto displays = daemon.displays(args.display);
	const std::string example_name = displays.empty() ? "main" : displays.front().name;

	std::erase_if(displays, [](const auto &display) { return display.keys.empty(); });
	if (displays.empty())
		throw failure(
			cause::bad_config,
			fmt::format("there is no keypad; add a [display.{}.keypad] line to the "
				    "config, then run: tm163xctl reload",
				    example_name));
	if (displays.size() > 1 && !args.all)
		throw failure(cause::bad_input,
			      "there are several keypads; give --all, or --display and one "
			      "of: " + join(names_of(displays)));
	return names_of(displays);
}

bool is_wanted_event(const arguments &args, const std::string &event)
{
	if (args.events.empty())
		return true;
	return std::find(args.events.begin(), args.events.end(), event) != args.events.end();
}

std::string event_line(const arguments &args, const std::string &display, const key_signal &signal)
{
	if (args.json) {
		const json_fields event{ { "display", display },
					 { "event", signal.event },
					 { "key", signal.key },
					 { "name", signal.name },
					 { "monotonic_usec", signal.monotonic_usec } };

		return json(event).text();
	}
	return fmt::format("{}{} {} {}", args.all ? display + ' ' : "", signal.event, signal.key,
			   printable(signal.name));
}

} // namespace

int run_keys(const arguments &args)
{
	daemon_proxy daemon(args.session);
	std::list<display_proxy> keypads;
	// Printing may throw, which a handler of signals must not, so the lines wait here.
	std::deque<std::string> lines;
	std::uint64_t lines_printed = 0;
	const auto is_done = [&] { return args.count != 0 && lines_printed == args.count; };
	const auto print_lines = [&] {
		while (!lines.empty() && !is_done()) {
			print_line(lines.front());
			lines.pop_front();
			lines_printed++;
		}
	};

	for (const auto &name : find_keypads(daemon, args)) {
		display_proxy &keypad = keypads.emplace_back(daemon, name);

		keypad.on_key([&, name](const key_signal &signal) {
			if (is_wanted_event(args, signal.event))
				lines.push_back(event_line(args, name, signal));
		});
	}
	try {
		while (!is_done()) {
			daemon.loop().run_until([&] { return !lines.empty(); });
			print_lines();
		}
	} catch (const bus_error &) {
		for (auto &keypad : keypads)
			keypad.release_keys();
		print_lines();
		throw;
	}
	return 0;
}

} // namespace tm163x::ctl
