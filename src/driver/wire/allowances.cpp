// SPDX-License-Identifier: MIT

#include "driver/wire/allowances.hpp"

namespace tm163x {
namespace {

/**
 * What the circuit says of an edge that is driven. It takes as long as the capacitor makes it,
 * whatever the pull-up. So the released rise, which the host can always see, only brackets it.
 */
struct edge_bounds {
	/// Its share of that rise with a module's own 10k, and half as much again.
	double usual_share;
	/// Its share with the strongest pull-up, 1.5k.
	double largest_share;
	/// How long it takes on the largest capacitor, 22 nF.
	nanoseconds longest;
};

// On 10 nF and 10k, DIO reads high after 60 us. The host drives an edge in 2 us, and the chip in 5.
constexpr edge_bounds host_edge{ 1.0 / 20, 1.0 / 4, 5us };
constexpr edge_bounds chip_edge{ 1.0 / 8, 2.0 / 3, 12us };

// Behind a level shifter the host reads its own side. As multiples of the rise that it reads, the
// chip needs up to 5 for a released rise, and over 2 for a driven one.
constexpr int shifted_released_rise = 6;
constexpr int shifted_driven_rise = 3;
// With a strong pull-up, these are how long the falls can take there.
constexpr int shifted_host_fall = 1;
constexpr int shifted_chip_fall = 2;

/// Driving a rise costs about this many line calls, and saves twice the measured rise.
constexpr int calls_to_drive_a_rise = 8;

nanoseconds share_of(nanoseconds time, double share)
{
	return std::chrono::ceil<nanoseconds>(time * share);
}

/// The allowances for lines that go straight to the chip.
class direct_wiring {
public:
	explicit direct_wiring(const edge_timing &dio_rise)
		: released_rise_(dio_rise.duration()), line_call_(dio_rise.quickest_call)
	{
	}

	nanoseconds driven(const edge_timing &edge) const
	{
		if (edge.still_moving_after)
			return rise_margin * edge.duration();
		// It was at least half over when the first read looked.
		return bounded(host_edge, 2 * edge.duration());
	}

	nanoseconds chip_fall() const { return bounded(chip_edge, nanoseconds::max()); }

private:
	/// The call that follows an edge also takes time, even if the CPU has become three times as
	/// quick. That is counted only against the rare circuits, and never against the usual one.
	nanoseconds bounded(const edge_bounds &bounds, nanoseconds seen_limit) const
	{
		const nanoseconds usual = share_of(released_rise_, bounds.usual_share);
		const nanoseconds worst =
			std::min(share_of(released_rise_, bounds.largest_share), bounds.longest);

		return std::max(std::min(usual, seen_limit),
				std::min(worst, seen_limit) - line_call_ / 3);
	}

	const nanoseconds released_rise_;
	const nanoseconds line_call_;
};

void allow_for_direct_wiring(bit_bus &bus, const bus_timing &measured)
{
	const direct_wiring wiring(measured.dio.rise);
	const nanoseconds rise = measured.dio.rise.duration();
	const nanoseconds line_call = measured.dio.rise.quickest_call;
	const auto allow = [&](pin &wire, const line_timing &edges, drive mode) {
		wire.fall = wiring.driven(edges.fall);
		wire.rise = mode == drive::push_pull ? wiring.driven(edges.rise)
						     : rise_margin * edges.rise.duration();
	};

	allow(bus.dio, measured.dio, drive::open_drain);
	allow(bus.clk, measured.clk, bus.clk_drive);
	if (bus.stb.exists())
		allow(bus.stb, measured.stb, bus.clk_drive);
	bus.timing = { .reads_high_by = rise * 4 / 3,
		       .drive_after = std::nullopt,
		       .chip_fall = std::max(wiring.chip_fall(), bus.dio.fall),
		       .watches_chip_fall = true,
		       .line_call = line_call };
	// Whoever has made CLK open-drain wants no line driven high.
	if (rise > calls_to_drive_a_rise * line_call && bus.clk_drive == drive::push_pull)
		bus.timing.drive_after = rise;
}

/// Lengthens the waits of a direct wiring.
void allow_for_a_shifter(bit_bus &bus, const edge_timing &dio_rise)
{
	const nanoseconds rise = dio_rise.duration();
	// A fall that was too quick to see may have lasted a whole call.
	const nanoseconds fall =
		std::max(shifted_host_fall * rise, rise_margin * dio_rise.quickest_call);
	const auto lengthen = [&](pin &wire, drive mode) {
		const int multiple =
			mode == drive::push_pull ? shifted_driven_rise : shifted_released_rise;

		wire.rise = std::max(wire.rise, multiple * rise);
		wire.fall = std::max(wire.fall, fall);
	};

	lengthen(bus.dio, drive::open_drain);
	lengthen(bus.clk, bus.clk_drive);
	if (bus.stb.exists())
		lengthen(bus.stb, bus.clk_drive);
	bus.timing.chip_fall = std::max(shifted_chip_fall * rise, bus.dio.fall);
	bus.timing.watches_chip_fall = false;
	bus.timing.drive_after.reset();
}

void allow_fixed_delay(bit_bus &bus, nanoseconds delay)
{
	for (pin *wire : { &bus.clk, &bus.dio, &bus.stb }) {
		if (wire->exists()) {
			wire->rise = delay;
			wire->fall = delay;
		}
	}
	bus.timing = { .reads_high_by = delay, .drive_after = std::nullopt, .chip_fall = delay };
}

} // namespace

void set_allowances(bit_bus &bus, const bus_timing &measured,
		    const calibration_options &options) noexcept
{
	if (options.fixed_delay) {
		allow_fixed_delay(bus, *options.fixed_delay);
		return;
	}
	allow_for_direct_wiring(bus, measured);
	if (options.slow)
		allow_for_a_shifter(bus, measured.dio.rise);
}

} // namespace tm163x
