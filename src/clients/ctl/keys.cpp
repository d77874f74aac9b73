// SPDX-License-Identifier: MIT

#include "clients/client/follower.hpp"
#include "clients/client/signals.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// If only one display has a keypad, it needs no name.
std::vector<std::string> find_keypads(daemon_proxy &daemon, const arguments &args)
{
	auto displays = daemon.displays(args.display);
	const std::string example_name = displays.empty() ? "main" : displays.front().name;

	std::erase_if(displays, [](const auto &display) { return display.keys.empty(); });
	if (displays.empty())
		throw failure(cause::bad_config,
			      fmt::format("there is no keypad; add a [display.{0}.keypad] line to "
					  "the config, or a button under [display.{0}.buttons], "
					  "then run: tm163xctl reload",
					  example_name));
	if (displays.size() > 1 && !args.all)
		throw failure(cause::bad_input,
			      "there are several keypads; give --all, or --display and one "
			      "of: " + join(names_of(displays)));
	return names_of(displays);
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
	const std::vector<std::string> keypads = find_keypads(daemon, args);
	std::uint64_t lines_printed = 0;
	const auto is_done = [&] { return args.count != 0 && lines_printed == args.count; };
	key_listener keys(daemon.bus(), [&](const key_signal &signal) {
		const bool is_wanted = args.events.empty() || contains(args.events, signal.event);

		if (is_done() || !is_wanted)
			return;
		for (const std::string &name : keypads) {
			if (display_path(name) == signal.path) {
				print_line(event_line(args, name, signal));
				lines_printed++;
			}
		}
	});
	follower restarts(daemon, { .on_loss = [&](connection_state) { keys.release_all(); } });

	daemon.call(calls::check_keys_allowed(keypads.front()));
	try {
		daemon.loop().run_until(is_done);
	} catch (const bus_error &) {
		keys.release_all();
		throw;
	}
	return 0;
}

} // namespace tm163x::ctl
