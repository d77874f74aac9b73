// SPDX-License-Identifier: MIT
/// @file
/// The time that the displays go by, and whether it has been set since the boot.
#pragma once

#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/time_watch.hpp"

namespace tm163x {

class wall_clock {
public:
	/// @p on_change runs when the time is stepped or found to be set, and when the zone may
	/// have changed. A clock that @p is_simulated is never unset.
	wall_clock(event_loop &loop, bool is_simulated, callback on_change);

	moment now() const;

	/// Runs when an unset clock has been set.
	callback on_set;

private:
	void check();

	const callback on_change_;
	time_watch changes_;
	timer next_check_;
	instant unset_since_ = never;
};

} // namespace tm163x
