// SPDX-License-Identifier: MIT

#include "clients/pages/page_activity.hpp"

#include <algorithm>

namespace tm163x {

bool page_activity::is_timed() const
{
	return page_->when.end - page_->when.start < 24h && !page_->limits.is_set();
}

void page_activity::advance(const moment &now, std::optional<bool> is_empty)
{
	deadline_ = never;
	if (is_empty)
		state_.is_empty = *is_empty;
	if (page_->when != time_window{})
		follow_window(now);
	follow_snooze(now.steady);

	if (!is_due() || state_.is_empty)
		state_.started.reset();
	else if (!state_.started)
		state_.started = now.steady;
}

void page_activity::follow_window(const moment &now)
{
	const wall_instant next_change = page_->when.next_change(now.wall);

	is_in_window_ = page_->when.contains(now.wall);
	if (next_change != wall_instant::max())
		deadline_ = now.steady + (next_change - now.wall);

	const bool has_just_opened = is_in_window_ && now.wall >= state_.window_ends;

	state_.window_ends = is_in_window_ ? next_change : wall_instant{};
	if (!has_just_opened)
		return;
	state_.started.reset();
	if (is_timed() || state_.snooze != snooze_state::snoozed)
		state_.snooze = snooze_state::none;
}

void page_activity::follow_snooze(instant now)
{
	if (state_.snooze == snooze_state::snoozed && now >= state_.snooze_ends) {
		state_.snooze = is_timed() ? snooze_state::extended : snooze_state::none;
		state_.snooze_ends += page_->when.end - page_->when.start;
	}
	if (state_.snooze == snooze_state::extended && now >= state_.snooze_ends)
		state_.snooze = snooze_state::stopped;
	if (state_.snooze == snooze_state::stopped && state_.is_empty)
		state_.snooze = snooze_state::none;

	if (state_.snooze == snooze_state::snoozed || state_.snooze == snooze_state::extended)
		deadline_ = std::min(deadline_, state_.snooze_ends);
}

void page_activity::snooze(instant now, milliseconds time)
{
	if (!page_->is_alarm())
		return;
	if (time == 0ms && (state_.started || state_.snooze != snooze_state::none)) {
		state_.snooze = snooze_state::stopped;
	} else if (state_.started) {
		state_.snooze = snooze_state::snoozed;
		state_.snooze_ends = now + time;
	}
}

} // namespace tm163x
