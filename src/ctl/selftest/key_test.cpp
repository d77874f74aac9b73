// SPDX-License-Identifier: MIT

#include "tm163x/ctl/selftest/key_test.hpp"

#include <deque>

#include <fmt/format.h>
#include <unistd.h>

#include "tm163x/ctl/line_reader.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/visibility.hpp"

namespace tm163x::ctl {
namespace {

/// A key that the chip drops while it is held shows up as several shorter presses.
constexpr milliseconds held_time = 700ms;
/// Without a terminal, nobody can say that there are no more keys.
constexpr auto patience = 5s;

} // namespace

void test_keys(daemon_proxy &daemon, display_proxy &display, const std::vector<std::string> &names,
	       std::map<unsigned, key_record> &seen)
{
	const bool interactive = isatty(STDIN_FILENO);
	std::map<unsigned, std::uint64_t> pressed_at;
	// Shared with the subscription, which outlives this call.
	const auto queue = std::make_shared<std::deque<key_signal>>();
	auto &signals = *queue;
	line_reader input(daemon.loop());
	std::size_t done = 0;
	const auto is_done = [&](const key_record &key) {
		return interactive ? key.presses >= 2 && key.longest >= held_time
				   : key.presses >= 1;
	};
	const auto next_signal = [&] {
		const auto heard = [&] { return !signals.empty(); };

		return heard() || (interactive ? !input.wait(heard)
					       : daemon.loop().run_until(heard, patience));
	};

	display.on_key([queue](const key_signal &signal) { queue->push_back(signal); });
	display.show({ .text = "--", .options = over_everything() });
	prompt(interactive ? "Press each key twice: tap it, then hold it for a second. Type Enter "
			     "when there are no more.\n"
			   : "Press each key.\n");
	for (; done < names.size() && next_signal(); signals.pop_front()) {
		const key_signal signal = signals.front();

		if (signal.event == "pressed") {
			pressed_at[signal.key] = signal.monotonic_usec;
			display.show({ .kind = content_kind::number,
				       .value = 1.0 * signal.key,
				       .options = over_everything() });
		} else if (signal.event == "released" && pressed_at.contains(signal.key)) {
			const milliseconds time((signal.monotonic_usec - pressed_at[signal.key]) /
						1000);
			key_record &key = seen[signal.key];
			const bool was_done = is_done(key);

			key = { key.presses + 1, std::max(key.longest, time) };
			done += is_done(key) && !was_done;
			prompt(fmt::format("{}: down for {} ms; {}\n", printable(signal.name),
					   time.count(),
					   is_done(key)              ? "done"
					   : key.longest < held_time ? "now hold it"
								     : "now tap it"));
		}
	}
}

} // namespace tm163x::ctl
