// SPDX-License-Identifier: MIT
#include "clients/pages/page_window.hpp"

#include <algorithm>
#include <utility>

namespace tm163x {

window_event page_window::advance(const moment &now)
{
	if (when_ == time_window{})
		return window_event::none;

	const wall_instant next_change = when_.next_change(now.wall);
	const wall_instant last_closing = memory_.closes;

	is_open_ = when_.contains(now.wall);
	awaits_clock_ = is_open_ && !now.is_wall_set() && was_open_at_boot(now);

	const bool may_start = is_open_ && !awaits_clock_;
	const window_event lateness = watches_start_ ? follow_start(now.wall) : window_event::none;
	const wall_instant next_look = std::min(next_change, memory_.next_start);

	memory_.closes = may_start ? next_change : wall_instant{};
	deadline_ = next_look == wall_instant::max() ? never : now.steady + (next_look - now.wall);
	if (lateness != window_event::none)
		return lateness;
	return may_start && now.wall >= last_closing ? window_event::opened : window_event::none;
}

bool page_window::was_open_at_boot(const moment &now) const
{
	const wall_instant boot = now.wall - (now.steady - now.unset_since);

	return when_.contains(boot) && when_.next_change(boot) > now.wall;
}

window_event page_window::follow_start(wall_instant now)
{
	constexpr auto latest = 1h;
	constexpr auto still_punctual = 2s;
	const wall_instant expected = std::exchange(memory_.next_start, when_.next_start(now));

	if (now < expected)
		return window_event::none;
	if (when_.next_start(std::max(expected - 1ns, now - latest)) > now)
		return is_open_ ? window_event::none : window_event::start_missed;

	const auto past_start = (system_zones.local_time(now) - when_.start) % 24h;

	return past_start > still_punctual ? window_event::start_skipped : window_event::none;
}

} // namespace tm163x
