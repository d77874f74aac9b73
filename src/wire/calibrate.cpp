// SPDX-License-Identifier: MIT

#include "tm163x/wire/calibrate.hpp"

#include <utility>

namespace tm163x {
namespace {

constexpr nanoseconds slowest_edge = 1ms;
constexpr int fewest_samples = 3, most_samples = 20;

// An RC line is within 0.2% of ground after this many times its measured fall.
constexpr int discharge = 8;

// The longest that a chip holds DIO low: an ACK and four bits of a key code, and two to spare.
constexpr int clocks_to_free_dio = 7;

// On a 10 nF module DIO reads high after 60 us, and an edge takes 2 us if the host drives it and
// 5 us if the chip does. These shares of the measured rise allow half as much again.
constexpr int host_edge_share = 20;
constexpr int chip_edge_share = 8;

/**
 * Timings of one edge. Being pre-empted lengthens any of the spans, so each keeps its least.
 *
 * The edge lies between the call that makes it and the read that sees it. Where in a call the pin
 * is reached is unknown, but the start of the one and the end of the other add up to a whole call
 * that is not part of the edge. That is all that a call's cost is used for: no wait is shortened.
 */
struct edge {
	/// From before the call that makes the edge until after the read that sees it, at most.
	nanoseconds whole = nanoseconds::max();
	/// The quickest of those calls, at least.
	nanoseconds call = nanoseconds::max();
	/// The latest that a read has caught the line still on its way, if one ever has.
	std::optional<nanoseconds> pending;

	nanoseconds time() const { return whole - call; }
	/// False while every sample may have been pre-empted just as the edge arrived.
	bool pinned_down(nanoseconds tick) const
	{
		return time() - pending.value_or(0ns) <= 8 * (call + tick) + time() / 8;
	}
};

/// Both edges of one line.
class line_timer {
public:
	line_timer(line_clock &clock, pin &wire, fault stuck_low, fault stuck_high)
		: clock_(clock), wire_(wire), stuck_low_(stuck_low), stuck_high_(stuck_high)
	{
	}

	/// Makes one edge, times it, and lets it settle.
	fault move(bool high) noexcept
	{
		if (time_edge(high, high ? rise : fall))
			return fault::none;
		wire_.move(true);
		return high ? stuck_low_ : stuck_high_;
	}

	bool pinned_down() const
	{
		return !wire_.exists() ||
		       (fall.pinned_down(clock_.tick()) && rise.pinned_down(clock_.tick()));
	}

	edge fall, rise;

private:
	bool time_edge(bool high, edge &timing) noexcept
	{
		const nanoseconds tick = clock_.tick();
		const instant start = clock_.now();
		instant last = start;
		const auto end_call = [&] {
			const instant before = std::exchange(last, clock_.now());

			timing.call = std::min(timing.call, std::max(last - before - tick, 0ns));
			return before;
		};

		wire_.set(high);
		end_call();
		for (const instant set_at = last;;) {
			const bool arrived = wire_.read() == high;
			const nanoseconds asked_after = end_call() - set_at;

			if (arrived)
				break;
			if (asked_after > slowest_edge)
				return false;
			timing.pending = std::max(timing.pending.value_or(0ns), asked_after);
		}
		timing.whole = std::min(timing.whole, last + tick - start);
		clock_.wait_until(last + tick + (high ? rise_margin : discharge) * timing.time() +
				  datasheet::command_wait);
		return true;
	}

	line_clock &clock_;
	pin &wire_;
	const fault stuck_low_, stuck_high_;
};

/**
 * Times every edge with nothing but the datasheets' own STOP: CLK low, DIO low, CLK high, DIO
 * high. That ends a frame which a crash left open, and means nothing to a chip outside one.
 */
class bus_timer {
public:
	bus_timer(bit_bus &bus, bool brief)
		: clk(bus.clock, bus.clk, fault::clk_low, fault::clk_high),
		  dio(bus.clock, bus.dio, fault::dio_low, fault::dio_high),
		  stb(bus.clock, bus.stb, fault::stb_low, fault::stb_high), bus_(bus),
		  dio_patience_(brief ? bus.dio.rise : slowest_edge)
	{
	}

	fault measure() noexcept
	{
		if (bus_.stb.exists() && !lift(bus_.stb))
			return fault::stb_low;
		bus_.dio.move(true);
		if (!lift(bus_.clk))
			return fault::clk_low;

		for (int count = 1; count <= most_samples; count++) {
			if (const fault found = sample(); found != fault::none)
				return found;
			if (count >= fewest_samples && clk.pinned_down() && dio.pinned_down() &&
			    stb.pinned_down())
				break;
		}
		return fault::none;
	}

	line_timer clk, dio, stb;

private:
	bool reads_high(pin &wire, nanoseconds patience) noexcept
	{
		if (wire.read())
			return true;
		bus_.clock.wait_until(bus_.clock.now() + patience);
		return wire.read();
	}

	bool lift(pin &wire) noexcept
	{
		wire.move(true);
		if (reads_high(wire, slowest_edge))
			return true;
		// Do not go on driving current into a short.
		wire.move(false);
		return false;
	}

	/// Clocks until CLK is low and the chip is not holding DIO.
	fault take_dio() noexcept
	{
		bool follows_clk = true;

		for (int clocks = 0; clocks < clocks_to_free_dio; clocks++) {
			fault found = clk.move(false);

			if (found != fault::none || reads_high(bus_.dio, dio_patience_))
				return found;
			if (found = clk.move(true); found != fault::none)
				return found;
			follows_clk &= bus_.dio.read();
		}
		return follows_clk ? fault::clk_meets_dio : fault::dio_low;
	}

	/// Leaves the lines high even after a fault, since other chips may share them.
	fault sample() noexcept
	{
		fault found = take_dio();
		const auto then = [&](fault next) { found = found == fault::none ? next : found; };

		if (found != fault::none)
			return found;
		then(dio.move(false));
		then(clk.move(true));
		then(dio.move(true));
		if (bus_.stb.exists()) {
			then(stb.move(false));
			then(stb.move(true));
		}
		return found;
	}

	bit_bus &bus_;
	const nanoseconds dio_patience_;
};

} // namespace

calibration calibrate(bit_bus &bus, const calibration_options &options) noexcept
{
	bus_timer timer(bus, options.brief);
	const fault found = timer.measure();

	if (bus.broken())
		return { fault::controller_gone };
	if (found != fault::none)
		return { found };

	const auto allow = [&](nanoseconds needed) { return options.fixed_delay.value_or(needed); };
	// A driven edge is mostly over before a read can look. The slow rise of DIO then tells of
	// the capacitor, which a module has on every line alike.
	const nanoseconds rise = timer.dio.rise.time();
	const auto allow_driven = [&](const edge &timing) {
		const bool measured = timing.pending || options.cautious;

		return allow(std::max(measured ? rise_margin * timing.time() : 0ns,
				      rise / host_edge_share));
	};
	const auto allow_rise = [&](const edge &timing) {
		return bus.clk_drive == drive::push_pull ? allow_driven(timing)
							 : allow(rise_margin * timing.time());
	};

	bus.dio.rise = allow(rise_margin * rise);
	bus.dio.fall = allow_driven(timer.dio.fall);
	bus.clk.rise = allow_rise(timer.clk.rise);
	bus.clk.fall = allow_driven(timer.clk.fall);
	if (bus.stb.exists()) {
		bus.stb.rise = allow_rise(timer.stb.rise);
		bus.stb.fall = allow_driven(timer.stb.fall);
	}
	bus.dio_reads_high = allow(rise * 4 / 3);
	bus.chip_fall = allow(std::max(rise / chip_edge_share, bus.dio.fall));
	return { fault::none, rise };
}

} // namespace tm163x
