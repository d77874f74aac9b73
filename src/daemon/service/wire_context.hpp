// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The wire thread and the lines, which all displays share, and what a stopped display leaves
/// behind there, so that the loop never waits for that thread.

#include <list>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/driver/gpio/line_pool.hpp"
#include "tm163x/driver/sim/circuit.hpp"
#include "tm163x/driver/sim/trace.hpp"
#include "tm163x/driver/wire/wire_thread.hpp"

namespace tm163x {

/// How often lines that could not be had are asked for again.
inline constexpr milliseconds line_retry_interval = 1s;

/// The chips whose last state is still on its way. Each holds its lines until that has been sent.
/// Buttons wait here too, until the wire thread has let go of them.
class closing_chips {
public:
	/// Each member needs those before it.
	struct closing_chip {
		/// Null for a real chip.
		std::shared_ptr<sim::circuit> circuit{};
		held_lines lines{};
		std::unique_ptr<wire_task> task;
	};

	explicit closing_chips(wire_thread &thread) : thread_(thread) {}
	~closing_chips() { wait(); }
	closing_chips(const closing_chips &) = delete;
	closing_chips &operator=(const closing_chips &) = delete;

	void add(closing_chip chip);
	/// Frees the lines of those that are done. Call it when the wire thread has news.
	void collect();
	/// Blocks until all are done. It is for when the loop has ended.
	void wait();
	bool empty() const { return chips_.empty(); }

private:
	wire_thread &thread_;
	std::list<closing_chip> chips_;
};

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
