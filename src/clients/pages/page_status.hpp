// SPDX-License-Identifier: MIT
/// @file
/// One page as time passes. It joins the page's reading, its window and any alarm, to tell how it
/// looks and whether it has started. It does no I/O.
#pragma once

#include "clients/pages/page_alarm.hpp"
#include "clients/pages/page_look.hpp"
#include "clients/pages/page_reading.hpp"
#include "clients/pages/page_window.hpp"
#include <utility>

namespace tm163x {

/// What a page keeps through a restart.
struct saved_page {
	/// It is unset while the page has not started.
	std::optional<instant> started{};
	/// As the last reading that could tell has left it. It is unset until one has.
	std::optional<bool> is_empty{};
	reading_memory reading{};
	window_memory window{};
	alarm_memory alarm{};

	bool operator==(const saved_page &) const = default;
};

class page_status {
public:
	/// @p page and @p display must outlive this.
	page_status(const page_config &page, const display_config &display, const saved_page &saved,
		    bool is_from_boot);

	page_reading &source() { return source_; }
	const page_reading &source() const { return source_; }

	void set_variables(const variable_values &values, instant now);
	/// What it has made of its variable, if it shows one.
	const std::optional<reading> &variable_reading() const { return variable_reading_; }

	/// Does nothing to a page that is no alarm. Call advance() before and after.
	void snooze(instant now, milliseconds time);

	/// All below is as of its last call.
	void advance(const moment &now);
	/// When advance() next has something to do, unless a reading comes or the clock is set.
	instant deadline() const { return deadline_; }

	const page_config &config() const { return *config_; }
	/// Unset for a page that is no alarm.
	const std::optional<page_alarm> &alarm() const { return alarm_; }
	/// Unset if it is empty, as a dark indicator is.
	const std::optional<page_look> &look() const { return look_; }

	/// It is inside its times, or is an alarm in overtime.
	bool is_in_time() const;
	bool awaits_clock() const { return window_.awaits_clock(); }
	bool wants_to_show() const;
	/// Unset while it has not.
	std::optional<instant> started() const { return started_; }
	/// Until then, whether it has started is only what was saved.
	bool is_up_to_date() const { return is_up_to_date_; }
	/// Whether an alarm has been missed altogether since the last call.
	bool take_missed_alarm() { return std::exchange(has_missed_alarm_, false); }

	saved_page save() const;

private:
	void follow_reading(const moment &now);
	std::optional<page_look> look_without_value(instant now) const;
	instant failure_counts_at() const;
	bool has_something_to_show() const;
	alarm_cause cause_of_alarm(instant now) const;
	void follow_start(instant now, bool has_window_opened);

	const page_config *config_;
	const display_config *display_;
	page_reading source_;
	std::optional<reading> variable_reading_;
	page_window window_;
	std::optional<page_alarm> alarm_;
	std::optional<page_look> look_ = page_look{};
	std::optional<instant> started_;
	std::optional<bool> is_empty_;
	/// Until then, it counts on getting its first reading.
	instant first_reading_due_ = never;
	bool is_up_to_date_ = false;
	bool has_missed_alarm_ = false;
	instant deadline_ = never;
};

} // namespace tm163x
