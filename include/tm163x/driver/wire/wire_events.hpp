// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The wire thread's part of the debug log. It may not log, so it hands numbers to the main thread.

#include "tm163x/base/time.hpp"
#include "tm163x/driver/wire/fault.hpp"
#include "tm163x/driver/wire/lock_free.hpp"

namespace tm163x {

/// The time that is allowed for each edge of a line.
struct edge_times {
	nanoseconds rise{};
	nanoseconds fall{};
};

struct wire_event {
	enum class kind { measurement, retry };

	kind what = kind::measurement;
	/// Why a measurement failed, if it did; or the cause of a retry.
	fault error = fault::none;
	/// For a retry: which try is about to start, from 2, and how many there may be.
	int attempt = 0;
	int max_attempts = 0;
	/// For a measurement that worked: how long DIO took to read high, and what follows from it.
	nanoseconds measured_rise{};
	edge_times clk{};
	edge_times dio{};
	edge_times stb{};
	/// How many events before this one were left out, because the queue was full.
	unsigned lost_before = 0;
};

/// The text for the log.
std::string describe(const wire_event &event, const line_names &names);

/// Carries the events of one chip from the wire thread to the main thread.
class wire_event_queue {
public:
	// The wire thread's side.

	/// Does nothing while the debug log is off.
	void record(wire_event event) noexcept;
	/// Whether any event has been recorded since this was last called.
	bool take_news() noexcept;

	// The main thread's side.

	std::optional<wire_event> next() noexcept { return events_.pop(); }

private:
	ring_buffer<wire_event, 16> events_;
	unsigned lost_ = 0;
	bool has_news_ = false;
};

} // namespace tm163x
