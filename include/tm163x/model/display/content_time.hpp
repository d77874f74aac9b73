// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Time as content needs it: pauses, and counting the steps of a scroll.

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// @p span after @p start, or never if that is too far away to be counted in nanoseconds.
inline instant time_after(instant start, milliseconds span)
{
	constexpr milliseconds horizon = std::chrono::years(200);

	return span < horizon ? start + span : never;
}

struct step_count {
	/// How many whole steps have passed.
	std::uint64_t passed;
	instant next_at;
};

inline step_count count_steps(instant since, instant now, milliseconds step)
{
	const auto passed = (now - since) / step;

	return { static_cast<std::uint64_t>(passed), time_after(since, (passed + 1) * step) };
}

/// A content's own time. It stands still in a pause, and is behind real time by that afterwards.
struct content_time {
	/// The length of the pauses that are over.
	nanoseconds behind{};
	std::optional<moment> paused_at{};
	/// How far its scroll or animation had come when it replaced the same content.
	nanoseconds head_start{};

	void set_paused(bool paused, const moment &now)
	{
		if (paused && !paused_at)
			paused_at = now;
		if (!paused && paused_at) {
			behind += now.steady - paused_at->steady;
			paused_at.reset();
		}
	}

	/// The time of day also stands still in a pause, but it catches up afterwards.
	moment to_own_time(const moment &now) const
	{
		const moment last_running = paused_at.value_or(now);

		return { last_running.steady - behind, last_running.wall };
	}

	/// When an instant of the content's own time comes. In a pause, none does.
	instant to_real_time(instant own_time) const
	{
		if (paused_at || own_time == never)
			return never;
		return own_time + behind;
	}

	/// Whether these pauses can have happened between @p started and @p now. In a damaged file
	/// they may not have.
	bool is_possible(instant started, instant now) const
	{
		if (paused_at && paused_at->steady > now)
			return false;
		return to_own_time({ now, {} }).steady >= started;
	}
};

} // namespace tm163x
