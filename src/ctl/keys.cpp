// SPDX-License-Identifier: MIT

#include <algorithm>
#include <deque>

#include <fmt/format.h>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {
namespace {

/// If only one display has a keypad, it needs no name.
std::string find_keypad(daemon_proxy &daemon, const std::string &name)
{
	auto displays = daemon.displays(name);
	const std::string example = displays.empty() ? "main" : displays.front().name;

	std::erase_if(displays, [](const auto &display) { return display.keys.empty(); });
	if (displays.empty())
		throw failure(
			cause::bad_config,
			fmt::format("there is no keypad; add a [display.{}.keypad] line to the "
				    "config, then run: tm163xctl reload",
				    example));
	if (displays.size() > 1)
		throw failure(cause::bad_input, "there are several keypads; give --display and one "
						"of: " + join(names_of(displays)));
	return displays.front().name;
}

} // namespace

int run_keys(const arguments &args)
{
	daemon_proxy daemon(args.session);
	const std::string name = find_keypad(daemon, args.display);
	display_proxy display(daemon, name);
	std::deque<key_signal> signals;

	display.on_key([&](const key_signal &signal) {
		if (args.events.empty() ||
		    std::count(args.events.begin(), args.events.end(), signal.event))
			signals.push_back(signal);
	});
	for (std::uint64_t printed = 0; !args.count || printed < args.count; printed++) {
		daemon.loop().run_until([&] { return !signals.empty(); });

		const key_signal &signal = signals.front();

		if (args.json)
			print_json({ { "display", name },
				     { "event", signal.event },
				     { "key", signal.key },
				     { "name", signal.name },
				     { "monotonic_usec", signal.monotonic_usec } });
		else
			print_line(fmt::format("{} {} {}", signal.event, signal.key,
					       printable(signal.name)));
		signals.pop_front();
	}
	return 0;
}

} // namespace tm163x::ctl
