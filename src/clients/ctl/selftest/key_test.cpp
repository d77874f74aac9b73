// SPDX-License-Identifier: MIT

#include <deque>

#include <unistd.h>

#include "clients/client/signals.hpp"
#include "clients/ctl/line_reader.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/selftest/selftest.hpp"
#include "clients/ctl/visibility.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// A key that the chip drops while it is held shows up as several shorter presses.
constexpr milliseconds held_time = 700ms;
/// Without a terminal, nobody can say that there are no more keys.
constexpr auto patience = 5s;

/// At a terminal, a key must be both tapped and held. Otherwise one press is enough.
bool is_tested(const key_record &record, bool interactive)
{
	if (!interactive)
		return record.presses >= 1;
	return record.presses >= 2 && record.longest >= held_time;
}

const char *next_step_for(const key_record &record, bool interactive)
{
	if (is_tested(record, interactive))
		return "done";
	return record.longest < held_time ? "now hold it" : "now tap it";
}

} // namespace

void test_keys(daemon_proxy &daemon, const display_state &display,
	       std::map<unsigned, key_record> &records)
{
	const bool interactive = isatty(STDIN_FILENO);
	std::map<unsigned, std::uint64_t> pressed_at;
	std::deque<key_signal> queue;
	key_listener keys(daemon.bus(), [&](const key_signal &signal) {
		if (signal.path == display_path(display.name))
			queue.push_back(signal);
	});
	line_reader input(daemon.loop());
	std::size_t keys_tested = 0;
	const auto has_signal = [&] { return !queue.empty(); };
	// This returns false when the user has no more keys to press.
	const auto wait_for_signal = [&] {
		if (has_signal())
			return true;
		if (!interactive)
			return daemon.loop().run_until(has_signal, patience);

		const bool user_typed = input.wait(has_signal);

		return !user_typed;
	};

	daemon.call(calls::check_keys_allowed(display.name));
	daemon.call(calls::show(display.name, { .text = "--", .options = over_everything() }));
	prompt(interactive ? "Press each key twice: tap it, then hold it for a second. Type Enter "
			     "when there are no more.\n"
			   : "Press each key.\n");
	while (keys_tested < display.keys.size() && wait_for_signal()) {
		const key_signal signal = queue.front();

		queue.pop_front();
		if (signal.event == "pressed") {
			pressed_at[signal.key] = signal.monotonic_usec;
			daemon.call(calls::show(display.name,
						{ .kind = &kinds::number,
						  .value = static_cast<double>(signal.key),
						  .options = over_everything() }));
		} else if (signal.event == "released" && pressed_at.contains(signal.key)) {
			const milliseconds time_down(
				(signal.monotonic_usec - pressed_at[signal.key]) / 1000);
			key_record &record = records[signal.key];
			const bool was_tested = is_tested(record, interactive);

			record.presses++;
			record.longest = std::max(record.longest, time_down);
			if (!was_tested && is_tested(record, interactive))
				keys_tested++;
			prompt(fmt::format("{}: down for {} ms; {}\n", printable(signal.name),
					   time_down.count(), next_step_for(record, interactive)));
		}
	}
}

} // namespace tm163x::ctl
