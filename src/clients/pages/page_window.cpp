// SPDX-License-Identifier: MIT
#include "clients/pages/page_window.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/parse/days_and_times.hpp"

namespace tm163x {

namespace {

constexpr auto latest_alarm = 1h;
constexpr auto still_punctual = 2s;

milliseconds length_if_timed_alarm(const page_config &page)
{
	const milliseconds length =
		page.start ? page.start->length : page.when.end - page.when.start;
	const bool has_time_of_day = page.start || length < 24h;

	return page.is_alarm() && has_time_of_day && !page.limits.is_set() ? length : 0ms;
}

} // namespace

page_window::page_window(const page_config &page, const window_memory &saved, bool is_from_boot)
	: page_(&page), window_(page.when), alarm_length_(length_if_timed_alarm(page)),
	  memory_(saved), is_from_boot_(is_from_boot)
{
	if (page.start)
		window_.start = page.start->time;
}

void page_window::set_variables(const variable_values &values)
{
	if (const auto &condition = page_->condition)
		is_enabled_ = (values.at(condition->variable) == "on") != condition->is_negated;
	if (const auto &start = page_->start; start && !start->variable.empty())
		window_.start = to_time_of_day(values.at(start->variable)).value_or(0min);
}

window_event page_window::advance(const moment &now)
{
	window_event event = window_event::none;

	deadline_ = never;
	is_open_ = true;
	if (const auto &start = page_->start)
		event = follow_starts(now, start->length);
	else if (window_ != time_window{})
		event = follow_when(now);
	wake_at(memory_.next_start, now);
	if (is_enabled_)
		return event;

	is_open_ = false;
	if (memory_.start)
		memory_.start->open_until = {};
	return window_event::called_off;
}

void page_window::wake_at(wall_instant time, const moment &now)
{
	if (time != wall_instant::max())
		deadline_ = std::min(deadline_, now.steady + (time - now.wall));
}

window_event page_window::follow_when(const moment &now)
{
	const wall_instant next_change = window_.next_change(now.wall);

	wake_at(next_change, now);
	is_open_ = window_.contains(now.wall);
	awaits_clock_ = is_open_ && !now.is_wall_set() && was_open_at_boot(now);

	const bool may_start = is_open_ && !awaits_clock_;
	const wall_instant last_closing =
		std::exchange(memory_.closes, may_start ? next_change : wall_instant{});
	const window_event usual =
		may_start && now.wall >= last_closing ? window_event::opened : window_event::none;

	if (alarm_length_ == 0ms)
		return usual;

	const bool has_passed_start = now.wall >= memory_.next_start;

	if (take_passed_start(now.wall, latest_alarm)) {
		const auto past_start = (system_zones.local_time(now.wall) - window_.start) % 24h;

		return past_start > still_punctual ? window_event::start_skipped : usual;
	}
	return has_passed_start && !is_open_ ? window_event::start_missed : usual;
}

bool page_window::was_open_at_boot(const moment &now) const
{
	const wall_instant boot = now.wall - (now.steady - now.unset_since);

	return window_.contains(boot) && window_.next_change(boot) > now.wall;
}

window_event page_window::follow_starts(const moment &now, milliseconds length)
{
	const bool is_alarm = alarm_length_ != 0ms;
	start_memory start = memory_.start.value_or(start_memory{ window_.start });
	window_event event = window_event::none;

	if (start.time != window_.start) {
		start = { window_.start };
		memory_.next_start = wall_instant::max();
		is_from_boot_ = false;
		event = window_event::called_off;
	}
	if (now.is_wall_set() && std::exchange(is_from_boot_, false))
		memory_.next_start =
			std::min(memory_.next_start, window_.next_start(now.wall - length));

	const bool has_passed_start = now.wall >= memory_.next_start;
	const auto passed = take_passed_start(
		now.wall, is_alarm ? std::max<milliseconds>(latest_alarm, length) : length);

	if (passed && system_zones.local_minute(*passed) != start.last) {
		start.last = system_zones.local_minute(*passed);
		start.open_until = now.steady + length - (is_alarm ? 0ns : now.wall - *passed);
		event = window_event::opened;
	} else if (has_passed_start && !passed && is_alarm) {
		event = window_event::start_missed;
	}
	is_open_ = now.steady < start.open_until;
	if (is_open_)
		deadline_ = start.open_until;
	memory_.start = start;
	return event;
}

/// The start that the clock has passed since the last call, unless that is too long ago.
std::optional<wall_instant> page_window::take_passed_start(wall_instant now,
							   nanoseconds longest_ago)
{
	const wall_instant expected = std::exchange(memory_.next_start, window_.next_start(now));

	if (now < expected)
		return std::nullopt;

	const wall_instant passed = window_.next_start(std::max(expected - 1ns, now - longest_ago));

	return passed <= now ? std::optional(passed) : std::nullopt;
}

} // namespace tm163x
