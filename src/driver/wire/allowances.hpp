// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Works out the time to allow for each edge, from what the host could see of it.

#include "tm163x/driver/wire/calibrate.hpp"

namespace tm163x {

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

struct line_timing {
	edge_timing fall;
	edge_timing rise;
};

struct bus_timing {
	line_timing clk;
	line_timing dio;
	line_timing stb;
};

/// Sets every wait of @p bus.
void set_allowances(bit_bus &bus, const bus_timing &measured,
		    const calibration_options &options) noexcept;

} // namespace tm163x
