// SPDX-License-Identifier: MIT

// baseline CLK DIO DELAY_US HEX: one update as most public drivers make it. That is all seven
// bytes, every line set for every bit, and a fixed delay after each edge.

#include <cstdlib>

#include "tm163x/base/strings.hpp"
#include "tm163x/driver/gpio/lookup.hpp"

using namespace tm163x;

int main(int argc, char **argv)
{
	if (argc != 5)
		return EXIT_FAILURE;

	const gpiochip controller = find_controller("");
	const auto clk = controller.request(to_number<unsigned>(argv[1]).value(), drive::push_pull);
	const auto dio =
		controller.request(to_number<unsigned>(argv[2]).value(), drive::open_drain);
	const microseconds delay(to_number<unsigned>(argv[3]).value());
	// The clock measures itself at its first use, which must not fall inside a frame.
	line_clock &clock = real_clock();
	const auto move = [&](line &wire, bool high) {
		wire.set(high);
		clock.wait_until(monotonic_now() + delay);
	};
	bytes digits = from_hex(argv[4]).value();

	digits.insert(digits.begin(), 0xc0);
	for (const bytes &frame : { bytes{ 0x40 }, digits, bytes{ 0x8b } }) {
		move(*dio, false);
		for (const unsigned byte : frame) {
			for (unsigned bit = 0; bit < 9; bit++) {
				move(*clk, false);
				move(*dio, bit == 8 || byte >> bit & 1);
				move(*clk, true);
			}
			dio->get();
		}
		move(*clk, false);
		move(*dio, false);
		move(*clk, true);
		move(*dio, true);
	}
	return EXIT_SUCCESS;
}
