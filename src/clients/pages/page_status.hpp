// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One page as time passes: what it has read, how that looks, and whether it may show. It does no
/// I/O.

#include "clients/pages/page_activity.hpp"
#include "clients/pages/page_look.hpp"

namespace tm163x {

/// What a page has read.
struct page_memory {
	/// The last good reading. There is none before the first, nor once that has run out.
	std::optional<reading> value{};
	/// When it runs out. It is `never` unless readings are failing.
	instant kept_until = never;
	/// The last good reading, if it has met `above` and `below`.
	std::optional<double> number_within_limits{};
	bool has_been_read = false;
};

/// What a page keeps through a restart.
struct saved_page {
	activity_state activity{};
	std::optional<double> number_within_limits{};

	bool operator==(const saved_page &) const = default;
};

class page_status {
public:
	/// @p page and @p display must outlive this.
	page_status(const page_config &page, const display_config &display,
		    const saved_page &saved);

	/// Before its first reading and after a failed one, a page shows its failure. Until the
	/// @p keep_until of the first failure, it goes on as the last good reading left it.
	void set_reading(const reading &result, instant keep_until);
	/// Applies `keep_ms`, `when`, a snooze and any moment. All below is as of its last call.
	void advance(const moment &now);
	/// When advance() next has something to do, unless a reading comes or the clock is set.
	instant deadline() const { return deadline_; }

	const page_config &config() const { return *config_; }
	/// Unset if it is empty, as a dark indicator is.
	const std::optional<page_look> &look() const { return look_; }
	bool wants_to_show() const { return activity.is_due() && look_; }
	/// Whether the last good reading is standing in for failed ones.
	bool keeps_old_value() const { return memory.kept_until != never; }
	/// Until then, whether it has started is only what was saved.
	bool is_up_to_date() const { return is_up_to_date_; }
	saved_page save() const { return { activity.state(), memory.number_within_limits }; }

	/// A page that takes the place of another goes on with its memory.
	page_memory memory;
	page_activity activity;

private:
	std::optional<bool> check_empty(instant now);

	const page_config *config_;
	const display_config *display_;
	std::optional<page_look> look_ = page_look{};
	/// Until then, a page with a topic counts on getting its first message.
	std::optional<instant> message_due_;
	bool is_up_to_date_ = false;
	instant deadline_ = never;
};

} // namespace tm163x
