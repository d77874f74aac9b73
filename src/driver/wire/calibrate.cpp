// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/calibrate.hpp"

#include "driver/wire/allowances.hpp"

namespace tm163x {
namespace {

constexpr nanoseconds slowest_edge = 1ms;
constexpr int fewest_samples = 3;
constexpr int most_samples = 20;

// An RC line is within 0.2% of ground after this many times its measured fall.
constexpr int fall_margin = 8;

// The longest that a chip holds DIO low: an ACK and four bits of a key code, and two to spare.
constexpr int clocks_to_free_dio = 7;

// Behind a level shifter, the longest that a driven rise takes on a usual module.
constexpr nanoseconds shifted_rise = 150us;

/// Both edges of one line.
class line_timer {
public:
	/// @param unseen_rise how long the chip may need after the host has read a rise
	line_timer(line_clock &clock, pin &wire, nanoseconds unseen_rise, fault no_rise,
		   fault no_fall)
		: clock_(clock), pin_(wire), unseen_rise_(unseen_rise), no_rise_(no_rise),
		  no_fall_(no_fall)
	{
	}

	/// Makes one edge, times it, and lets it settle.
	fault move(bool high) noexcept
	{
		if (time_edge(high, high ? edges.rise : edges.fall))
			return fault::none;
		pin_.move(true);
		return high ? no_rise_ : no_fall_;
	}

	bool is_precise() const
	{
		return !pin_.exists() || (edges.fall.is_precise(clock_.tick()) &&
					  edges.rise.is_precise(clock_.tick()));
	}

	line_timing edges;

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

		const nanoseconds settling = high ? rise_margin * timing.duration() + unseen_rise_
						  : fall_margin * timing.duration();

		clock_.wait_until(read_ended + tick + settling + datasheet::command_wait);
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
	const nanoseconds unseen_rise_;
	const fault no_rise_;
	const fault no_fall_;
};

/**
 * Times every edge with nothing but the datasheets' own STOP: CLK low, DIO low, CLK high, DIO
 * high. That ends a frame which a crash left open, and means nothing to a chip outside one.
 */
class bus_timer {
public:
	/// A line is timed only once it has been high, so a released one that stays low is slow,
	/// and not shorted.
	bus_timer(bit_bus &bus, nanoseconds unseen_rise, bool give_up_quickly)
		: clk(bus.clock, bus.clk, unseen_rise,
		      bus.clk_drive == drive::open_drain ? fault::clk_slow : fault::clk_low,
		      fault::clk_high),
		  dio(bus.clock, bus.dio, unseen_rise, fault::dio_slow, fault::dio_high),
		  stb(bus.clock, bus.stb, unseen_rise, fault::stb_low, fault::stb_high), bus_(bus),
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
	const nanoseconds unseen_rise = options.slow ? std::max(shifted_rise, bus.dio.rise) : 0ns;
	bus_timer timer(bus, unseen_rise, options.give_up_quickly);
	const fault error = timer.measure();

	if (bus.broken())
		return { fault::controller_gone };
	if (error != fault::none)
		return { error };
	set_allowances(bus, { timer.clk.edges, timer.dio.edges, timer.stb.edges }, options);
	return { fault::none, timer.dio.edges.rise.duration() };
}

} // namespace tm163x
