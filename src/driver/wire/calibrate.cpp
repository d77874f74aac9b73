// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/calibrate.hpp"

namespace tm163x {
namespace {

constexpr nanoseconds slowest_edge = 1ms;
constexpr int fewest_samples = 3;
constexpr int most_samples = 20;

// An RC line is within 0.2% of ground after this many times its measured fall.
constexpr int fall_margin = 8;

// The longest that a chip holds DIO low: an ACK and four bits of a key code, and two to spare.
constexpr int clocks_to_free_dio = 7;

// On a 10 nF module DIO reads high after 60 us, and an edge takes 2 us if the host drives it and
// 5 us if the chip does. The measured rise divided by these is half as long again as those.
constexpr int host_edge_share = 20;
constexpr int chip_edge_share = 8;

/**
 * What several samples have shown of one edge. Being pre-empted can only make a sample longer, so
 * the shortest is kept.
 *
 * A sample runs from before the call that makes the edge until after the read that sees it. It so
 * includes the first part of one call and the last part of another, which together cost one whole
 * call, and that is taken off. A call's cost is used for nothing else: no wait is shortened by it.
 */
struct edge_timing {
	/// The shortest sample, rounded up by a tick of the clock.
	nanoseconds total = nanoseconds::max();
	/// The quickest line call in any sample, rounded down by a tick.
	nanoseconds quickest_call = nanoseconds::max();
	/// The latest that a read has caught the line still on its way, if one ever has.
	std::optional<nanoseconds> still_moving_after;

	nanoseconds duration() const { return total - quickest_call; }
	/// False while every sample may have been pre-empted just as the edge arrived.
	bool is_precise(nanoseconds tick) const
	{
		const nanoseconds uncertainty = duration() - still_moving_after.value_or(0ns);

		return uncertainty <= 8 * (quickest_call + tick) + duration() / 8;
	}
};

/// Both edges of one line.
class line_timer {
public:
	line_timer(line_clock &clock, pin &wire, fault stuck_low, fault stuck_high)
		: clock_(clock), pin_(wire), stuck_low_(stuck_low), stuck_high_(stuck_high)
	{
	}

	/// Makes one edge, times it, and lets it settle.
	fault move(bool high) noexcept
	{
		if (time_edge(high, high ? rise : fall))
			return fault::none;
		pin_.move(true);
		return high ? stuck_low_ : stuck_high_;
	}

	bool is_precise() const
	{
		return !pin_.exists() ||
		       (fall.is_precise(clock_.tick()) && rise.is_precise(clock_.tick()));
	}

	edge_timing fall;
	edge_timing rise;

private:
	/// False if the line does not get to the level.
	bool time_edge(bool high, edge_timing &timing) noexcept
	{
		const nanoseconds tick = clock_.tick();
		const instant start = clock_.now();

		pin_.set(high);

		const instant set_at = end_call(start, timing);
		instant read_ended = set_at;

		for (;;) {
			const instant read_began = read_ended;
			const bool arrived = pin_.read() == high;

			read_ended = end_call(read_began, timing);
			if (arrived)
				break;

			const nanoseconds elapsed = read_began - set_at;

			if (elapsed > slowest_edge)
				return false;
			timing.still_moving_after =
				std::max(timing.still_moving_after.value_or(0ns), elapsed);
		}
		timing.total = std::min(timing.total, read_ended + tick - start);

		const int margin = high ? rise_margin : fall_margin;

		clock_.wait_until(read_ended + tick + margin * timing.duration() +
				  datasheet::command_wait);
		return true;
	}

	/// Notes the cost of a line call that has just returned, and gives the time now.
	instant end_call(instant call_began, edge_timing &timing) noexcept
	{
		const instant now = clock_.now();
		const nanoseconds cost = std::max(now - call_began - clock_.tick(), 0ns);

		timing.quickest_call = std::min(timing.quickest_call, cost);
		return now;
	}

	line_clock &clock_;
	pin &pin_;
	const fault stuck_low_;
	const fault stuck_high_;
};

/**
 * Times every edge with nothing but the datasheets' own STOP: CLK low, DIO low, CLK high, DIO
 * high. That ends a frame which a crash left open, and means nothing to a chip outside one.
 */
class bus_timer {
public:
	bus_timer(bit_bus &bus, bool give_up_quickly)
		: clk(bus.clock, bus.clk, fault::clk_low, fault::clk_high),
		  dio(bus.clock, bus.dio, fault::dio_low, fault::dio_high),
		  stb(bus.clock, bus.stb, fault::stb_low, fault::stb_high), bus_(bus),
		  dio_wait_limit_(give_up_quickly ? bus.dio.rise : slowest_edge)
	{
	}

	fault measure() noexcept
	{
		if (bus_.stb.exists() && !set_high(bus_.stb))
			return fault::stb_low;
		bus_.dio.move(true);
		if (!set_high(bus_.clk))
			return fault::clk_low;

		for (int count = 1; count <= most_samples; count++) {
			const fault error = sample();

			if (error != fault::none)
				return error;
			if (count >= fewest_samples && clk.is_precise() && dio.is_precise() &&
			    stb.is_precise())
				break;
		}
		return fault::none;
	}

	line_timer clk;
	line_timer dio;
	line_timer stb;

private:
	bool reads_high(pin &wire, nanoseconds wait_limit) noexcept
	{
		if (wire.read())
			return true;
		bus_.clock.wait_until(bus_.clock.now() + wait_limit);
		return wire.read();
	}

	/// Sets a line high. False if it stays low.
	bool set_high(pin &wire) noexcept
	{
		wire.move(true);
		if (reads_high(wire, slowest_edge))
			return true;
		// Do not go on driving current into a short.
		wire.move(false);
		return false;
	}

	/// Clocks until CLK is low and the chip is not holding DIO.
	fault free_dio() noexcept
	{
		bool dio_follows_clk = true;

		for (int clocks = 0; clocks < clocks_to_free_dio; clocks++) {
			fault error = clk.move(false);

			if (error != fault::none)
				return error;
			if (reads_high(bus_.dio, dio_wait_limit_))
				return fault::none;
			error = clk.move(true);
			if (error != fault::none)
				return error;
			if (!bus_.dio.read())
				dio_follows_clk = false;
		}
		return dio_follows_clk ? fault::clk_meets_dio : fault::dio_low;
	}

	/// Leaves the lines high even after a fault, since other chips may share them.
	fault sample() noexcept
	{
		fault first_error = free_dio();

		if (first_error != fault::none)
			return first_error;

		const auto move = [&](line_timer &timer, bool high) {
			const fault error = timer.move(high);

			if (first_error == fault::none)
				first_error = error;
		};

		move(dio, false);
		move(clk, true);
		move(dio, true);
		if (bus_.stb.exists()) {
			move(stb, false);
			move(stb, true);
		}
		return first_error;
	}

	bit_bus &bus_;
	const nanoseconds dio_wait_limit_;
};

} // namespace

calibration calibrate(bit_bus &bus, const calibration_options &options) noexcept
{
	bus_timer timer(bus, options.give_up_quickly);
	const fault error = timer.measure();

	if (bus.broken())
		return { fault::controller_gone };
	if (error != fault::none)
		return { error };

	const auto allow = [&](nanoseconds needed) { return options.fixed_delay.value_or(needed); };
	// A driven edge is mostly over before a read can look. The slow rise of DIO then tells of
	// the capacitor, which a module has on every line alike.
	const nanoseconds rise = timer.dio.rise.duration();
	const auto allow_driven = [&](const edge_timing &timing) {
		const nanoseconds estimate = rise / host_edge_share;

		if (timing.still_moving_after || options.cautious)
			return allow(std::max(rise_margin * timing.duration(), estimate));
		return allow(estimate);
	};
	const auto allow_rise = [&](const edge_timing &timing) {
		if (bus.clk_drive == drive::push_pull)
			return allow_driven(timing);
		return allow(rise_margin * timing.duration());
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
