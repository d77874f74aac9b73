// SPDX-License-Identifier: MIT
#include "clients/pages/page_status.hpp"

#include <algorithm>

namespace tm163x {

namespace {

/// The bridge may be restarting too. Once it is back, it has any message that the broker retains.
constexpr auto first_reading_wait = 10s;
/// What an alarm with a limit goes by, if it has no `keep_ms`.
constexpr auto longest_unnoticed_failure = 5min;

bool leaves_leds_dark(const page_config &page, const page_look &look)
{
	if (!page.is_indicator())
		return !page.leds.empty() && look.is_failure;
	// With limits it is a number, which has met them.
	if (look.request.kind == &kinds::number)
		return look.is_failure;
	return !means_on(look.request.text);
}

reading_memory restored_reading(const page_config &page, const saved_page &saved)
{
	reading_memory memory = saved.reading;
	const bool shows_fail_text = page.limits.is_set() && saved.is_empty == false &&
				     !memory.is_within_limits && !memory.value;

	// Version 1 of the file does not say when the failure began.
	if (shows_fail_text && memory.failing_since == never && memory.away_since == never)
		memory.failing_since = saved.started.value_or(instant{}) - page.keep;
	return memory;
}

} // namespace

page_status::page_status(const page_config &page, const display_config &display,
			 const saved_page &saved, bool is_from_boot)
	: config_(&page), display_(&display), source_(page, restored_reading(page, saved)),
	  window_(page, saved.window, is_from_boot), started_(saved.started),
	  is_empty_(saved.is_empty)
{
	if (page.is_alarm())
		alarm_.emplace(window_.alarm_length(), saved.alarm);
}

void page_status::set_variables(const variable_values &values, instant now)
{
	window_.set_variables(values);
	if (!config_->source->is_variable)
		return;
	variable_reading_ = run_pipeline(config_->steps, values.at(config_->argument));
	source_.take(*variable_reading_, now);
}

void page_status::snooze(instant now, milliseconds time)
{
	if (alarm_)
		alarm_->snooze(now, time);
}

void page_status::advance(const moment &now)
{
	const window_event event = window_.advance(now);
	const bool was_start_skipped = event == window_event::start_skipped;
	const bool has_opened = event == window_event::opened || was_start_skipped;
	const auto wake_at = [&](instant time) {
		if (time > now.steady)
			deadline_ = std::min(deadline_, time);
	};

	deadline_ = never;
	follow_reading(now);
	if (alarm_)
		alarm_->advance(now.steady,
				{ .cause = cause_of_alarm(now.steady),
				  .is_cause_certain = is_up_to_date_,
				  .is_in_window = window_.is_open() && !window_.awaits_clock(),
				  .has_window_opened = has_opened,
				  .was_start_skipped = was_start_skipped,
				  .is_called_off = event == window_event::called_off });
	follow_start(now.steady, has_opened);
	if (event == window_event::start_missed)
		has_missed_alarm_ = true;

	wake_at(source_.deadline());
	wake_at(window_.deadline());
	if (look_ && look_->ends)
		wake_at(*look_->ends);
	if (!is_up_to_date_)
		wake_at(first_reading_due_);
	if (alarm_) {
		wake_at(alarm_->deadline());
		wake_at(failure_counts_at());
	}
}

/// Only a good reading, or a failure that has a `fail_text`, tells whether the page is empty.
void page_status::follow_reading(const moment &now)
{
	source_.advance(now.steady);
	first_reading_due_ = std::min(first_reading_due_, now.steady + first_reading_wait);
	if (source_.has_been_read() || now.steady >= first_reading_due_ || source_.lapse())
		is_up_to_date_ = true;

	const reading *value = source_.value();
	const bool shows_fail_text = source_.state() == reading_state::failed && config_->fail_text;

	if (value && config_->limits.is_set() && !source_.is_within_limits())
		look_.reset();
	else if (value)
		look_ = look_of(*config_, *display_, *value, now);
	else if (shows_fail_text)
		look_ = look_of_failure(*config_, config_->fail_text);
	else
		look_ = look_without_value(now.steady);
	if (look_ && look_->begins > now.steady) {
		deadline_ = look_->begins.value_or(never);
		look_.reset();
	}
	if (look_ && leaves_leds_dark(*config_, *look_))
		look_.reset();
	if (value || shows_fail_text)
		is_empty_ = !look_;
}

std::optional<page_look> page_status::look_without_value(instant now) const
{
	const bool has_limits = config_->limits.is_set();
	const bool awaits_message =
		config_->shows_messages() && source_.state() == reading_state::unknown;

	if (alarm_ && has_limits && now >= failure_counts_at())
		return look_of_failure(*config_, "Err");
	if (has_limits || awaits_message)
		return is_empty_ == false ? std::optional(dashes_for(*config_)) : std::nullopt;
	return look_of_failure(*config_, config_->fail_text);
}

/// From then on, an alarm fails.
instant page_status::failure_counts_at() const
{
	const instant fails_at = source_.fails_at();
	const bool needs_default =
		config_->limits.is_set() && !config_->fail_text && config_->keep == 0ms;

	return needs_default && fails_at != never ? fails_at + longest_unnoticed_failure : fails_at;
}

/// If no reading has told, a page with a `when` goes by its time alone.
bool page_status::has_something_to_show() const
{
	if (is_empty_)
		return !*is_empty_;
	return config_->has_times() && !config_->limits.is_set() && look_ && is_up_to_date_;
}

alarm_cause page_status::cause_of_alarm(instant now) const
{
	const bool is_timed = window_.alarm_length() != 0ms;
	const bool is_failing = look_ && now >= failure_counts_at();

	// An alarm clock rings for its time, whatever it shows.
	if (has_something_to_show() && (is_timed || !is_failing))
		return alarm_cause::condition;
	return is_failing ? alarm_cause::failure : alarm_cause::none;
}

void page_status::follow_start(instant now, bool has_window_opened)
{
	const bool may_start = alarm_ ? alarm_->is_active() : window_.is_open() && !awaits_clock();
	const bool fails_without_text =
		alarm_ && alarm_->state() == alarm_state::failing && !config_->fail_text;

	if (has_window_opened || !may_start || is_empty_ == true)
		started_.reset();
	if (!started_ && may_start && has_something_to_show() && !fails_without_text)
		started_ = now;
	// So that a restart does not take it for a page that has yet to start.
	if (started_)
		is_empty_ = false;
}

bool page_status::is_in_time() const
{
	if (!alarm_)
		return window_.is_open();
	return (window_.is_open() && !awaits_clock()) || alarm_->is_in_overtime();
}

bool page_status::wants_to_show() const
{
	return look_ && (alarm_ ? alarm_->is_active() : window_.is_open());
}

saved_page page_status::save() const
{
	return { .started = started_,
		 .is_empty = is_empty_,
		 .reading = source_.save(),
		 .window = window_.save(),
		 .alarm = alarm_ ? alarm_->save() : alarm_memory{} };
}

} // namespace tm163x
