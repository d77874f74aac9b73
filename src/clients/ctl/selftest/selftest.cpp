// SPDX-License-Identifier: MIT

#include "clients/ctl/selftest/selftest.hpp"

#include <random>

#include "clients/ctl/output.hpp"
#include "clients/ctl/selftest/key_reservation.hpp"
#include "clients/ctl/visibility.hpp"
#include "tm163x/model/chip/chips.hpp"

namespace tm163x::ctl {
namespace {

/// Shows each segment, each digit, a burst of random frames, and then each brightness.
void show_patterns(daemon_proxy &daemon, const display_state &state)
{
	constexpr milliseconds step = 200ms;
	constexpr milliseconds frame_time = 10ms;
	const std::size_t digits = state.segments.size();
	const chip_info *chip = find_chip(state.chip);
	show_request request{ .kind = &kinds::frames,
			      .frame_ms = 1000,
			      .options = over_everything() };
	std::minstd_rand random;
	const auto show = [&](bytes frame, milliseconds time) {
		request.frames = { std::move(frame) };
		daemon.call(calls::show(state.name, request));
		daemon.loop().run_until([] { return false; }, time);
	};

	prompt("Each segment in turn, on all digits: a to g, then the dots or the colon.\n");
	for (unsigned segment = 0; segment < 8; segment++)
		show(bytes(digits, static_cast<std::uint8_t>(1U << segment)), step);

	prompt("Each digit in turn, from the left.\n");
	for (std::size_t digit = 0; digit < digits; digit++) {
		bytes frame(digits);

		frame[digit] = 0xff;
		show(std::move(frame), step);
	}

	prompt("Quickly changing digits, to test the wires.\n");
	for (int count = 0; count < 150; count++) {
		bytes frame(digits);

		for (auto &digit : frame)
			digit = static_cast<std::uint8_t>(random() >> 8);
		show(std::move(frame), frame_time);
	}

	prompt("Every LED, at each brightness from the lowest.\n");
	// Writing the RAM also lights the LEDs that are part of no digit.
	if (chip)
		request.kind = &kinds::ram;
	for (std::int64_t level = 0; level <= max_brightness; level++) {
		request.options["brightness"] = level;
		show(bytes(chip ? chip->ram_size() : digits, 0xff), step);
	}
}

} // namespace

int run_selftest(const arguments &args)
{
	daemon_proxy daemon(args.session);
	selftest_result result;

	result.before = borrow_display(daemon, args);
	result.daemon = daemon.daemon();

	const key_reservation reservation(daemon, result.before);

	// If the chip goes offline, the report is still printed, and says so.
	const auto even_if_offline = [&](const callback &action) {
		try {
			action();
		} catch (const failure &error) {
			if (error.why != cause::offline)
				throw;
		}
	};

	even_if_offline([&] {
		show_patterns(daemon, result.before);
		if (!result.before.keys.empty())
			test_keys(daemon, result.before, result.keys);
	});
	even_if_offline([&] { daemon.call(calls::dismiss(result.before.name, top_priority)); });
	result.after = daemon.display(result.before.name);
	print_report(result, args.json);
	return result.passed() ? 0 : static_cast<int>(cause::offline);
}

} // namespace tm163x::ctl
