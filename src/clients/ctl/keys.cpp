// SPDX-License-Identifier: MIT

#include "clients/client/follower.hpp"
#include "clients/client/signals.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "tm163x/base/calendar/time_zones.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/chip/key_codes.hpp"
#include "tm163x/model/display/show_options.hpp"
#include <set>

namespace tm163x::ctl {
namespace {

/// If only one display has a keypad, it needs no name.
std::vector<display_state> find_keypads(daemon_proxy &daemon, const arguments &args)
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
	return displays;
}

/// The path of its display, and its number.
using key_id = std::pair<std::string, unsigned>;

/// With --all, a word may name a key of several displays.
std::set<key_id> find_named_keys(const std::vector<std::string> &words,
				 const std::vector<display_state> &keypads)
{
	std::set<key_id> found;

	for (const std::string &word : words) {
		std::vector<std::string> known;
		bool is_known = false;

		for (const display_state &display : keypads) {
			std::vector<key_info> keys;

			for (const std::string &name : display.keys)
				keys.push_back({ 0, name });
			if (const auto key = find_key(word, keys)) {
				found.emplace(display_path(display.name), *key);
				is_known = true;
			}
			known.push_back(display.name + " has " + join(display.keys));
		}
		if (!is_known)
			throw failure(cause::bad_input,
				      fmt::format("no key is called {}; {}", in_quotes(word),
						  join(known, "; ")));
	}
	return found;
}

/// 0 is none. Throws bad_option.
milliseconds timeout_of(const arguments &args)
{
	const show_request request{ .options = args.options };

	check_options(request, system_zones);
	return show_options(request).time("timeout_ms");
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
	const milliseconds timeout = timeout_of(args);
	daemon_proxy daemon(args.session);
	const std::vector<display_state> keypads = find_keypads(daemon, args);
	const std::set<key_id> named_keys = find_named_keys(args.words, keypads);
	std::uint64_t lines_printed = 0;
	bool has_reader = true;
	const auto is_done = [&] {
		return !has_reader || (args.count != 0 && lines_printed == args.count);
	};
	const auto reader_watch = on_output_closed(daemon.loop(), [&] { has_reader = false; });

	key_listener keys(daemon.bus(), [&](const key_signal &signal) {
		const bool is_wanted_event =
			args.events.empty() || contains(args.events, signal.event);
		const bool is_wanted_key =
			named_keys.empty() || named_keys.contains({ signal.path, signal.key });

		if (is_done() || !is_wanted_event || !is_wanted_key)
			return;
		for (const display_state &display : keypads) {
			if (display_path(display.name) == signal.path) {
				print_line(event_line(args, display.name, signal));
				lines_printed++;
			}
		}
	});
	follower restarts(daemon, { .on_loss = [&](connection_state) { keys.release_all(); } });

	daemon.call(calls::check_keys_allowed(keypads.front().name));
	try {
		if (timeout == 0ms)
			daemon.loop().run_until(is_done);
		else if (!daemon.loop().run_until(is_done, timeout))
			throw failure(cause::timeout,
				      "--timeout-ms is over, after " + tm163x::describe(timeout));
	} catch (const bus_error &) {
		keys.release_all();
		throw;
	}
	return 0;
}

} // namespace tm163x::ctl
