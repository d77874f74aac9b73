// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The wire thread and the lines, which all displays share.

#include "tm163x/base/event_loop.hpp"
#include "tm163x/gpio/line_pool.hpp"
#include "tm163x/service/closing_chips.hpp"
#include "tm163x/sim/trace.hpp"
#include "tm163x/wire/wire_thread.hpp"

namespace tm163x {

struct simulation {
	/// That of a module with 1 nF capacitors, so that there are slow edges to wait for.
	nanoseconds rise = 12us;
	/// Null unless the edges are to be kept.
	sim::trace *trace = nullptr;
};

/// What all displays share on the way to their chips.
struct wire_context {
	event_loop &loop;
	/// Unset for real chips.
	std::optional<simulation> simulate;
	line_pool pool{};
	wire_thread thread{};
	closing_chips closing{ thread };
};

} // namespace tm163x
