// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/lines.hpp"

#include <algorithm>
#include <ctime>
#include <vector>

namespace tm163x {
namespace {

/**
 * Finds an upper bound for one tick of the clock. clock_getres() is no help: it says 1 ns even on a
 * Pi Zero, whose clock ticks once a microsecond. But every span is a whole number of ticks, so two
 * spans that differ by more than rounding differ by at least one tick.
 */
nanoseconds measure_tick()
{
	constexpr nanoseconds rounding = 3ns;
	std::vector<nanoseconds> spans{ 0ns };
	nanoseconds least = nanoseconds::max();

	for (unsigned work = 0; work < 64; work++) {
		const instant before = monotonic_now();
		instant after = before;

		for (unsigned step = 0; step < work; step++)
			asm volatile("");
		while (after == before)
			after = monotonic_now();
		spans.push_back(after - before);
	}
	for (const nanoseconds one : spans)
		for (const nanoseconds other : spans)
			if (one - other > rounding)
				least = std::min(least, one - other);
	return least + rounding;
}

class monotonic_clock final : public line_clock {
public:
	instant now() noexcept override { return monotonic_now(); }
	nanoseconds tick() const noexcept override { return tick_; }

	void wait_until(instant time) noexcept override
	{
		// Below this, going to sleep and waking costs about as much as it saves.
		constexpr auto longest_spin = 20us;

		for (auto left = time - now(); left > 0ns; left = time - now()) {
			if (left > longest_spin) {
				const timespec until = to_timespec(time.time_since_epoch());

				clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr);
			}
		}
	}

private:
	const nanoseconds tick_ = measure_tick();
};

} // namespace

line_clock &real_clock()
{
	static monotonic_clock clock;

	return clock;
}

} // namespace tm163x
