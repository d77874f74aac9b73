// SPDX-License-Identifier: MIT
/// @file
/// What a page has read, and whether that is still true. It does no I/O.
#pragma once

#include <optional>

#include "clients/client/page_report.hpp"
#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// All that a page_reading knows.
struct reading_memory {
	/// The last good reading, however old it is.
	std::optional<reading> value{};
	/// From when a topic's `keep_ms` counts: its last good message, or else the page's start.
	instant kept_from = never;
	/// The first failure since the last good reading.
	instant failing_since = never;
	/// Since when a topic's broker or bridge has been away.
	instant away_since = never;
	/// Whether the last good reading has met `above` and `below`.
	bool is_within_limits = false;

	bool operator==(const reading_memory &) const = default;
};

/**
 * | state   | means                            | ends with                                   |
 * | unknown | there has been no good reading   | a good one: good; `keep_ms`: failed         |
 * | good    | the last reading worked          | a failure: kept; a topic that lapses: failed |
 * | kept    | readings fail, within `keep_ms`  | a good one: good; `keep_ms`: failed         |
 * | failed  | no value may be shown            | a good one, or the broker's return: good    |
 *
 * For a source that is polled, `keep_ms` counts from the first failure. For a topic it counts from
 * the last good message. Without it, a topic lapses once its broker has been away for a minute.
 *
 * A page that shows messages is different in two ways: `keep_ms` empties it, and while it has no
 * message, it does not miss the broker.
 */
class page_reading {
public:
	/// @p page must outlive this.
	page_reading(const page_config &page, reading_memory saved);

	/// @p time is when the source gave it.
	void take(reading result, instant time);
	void set_broker_away(bool is_away, instant now);
	/// Goes on from @p other, which has the same source and steps, under this page's `keep_ms`.
	void take_over(const page_reading &other);

	void advance(instant now);
	/// When advance() next has something to do.
	instant deadline() const;

	/// These are as of the last advance().
	reading_state state() const;
	/// Null unless the state is good or kept.
	const reading *value() const;
	/// What has become of a topic's reading with no message, if anything has.
	std::optional<reading> lapse() const;

	/// When the state is, or will be, `failed`. It is `never` while nothing is wrong.
	instant fails_at() const;
	bool is_within_limits() const { return memory_.is_within_limits; }
	/// Until then, all that it knows is from before a restart.
	bool has_been_read() const { return has_been_read_; }

	/// A source that can be read again leaves its value out.
	reading_memory save() const;

private:
	bool drops_old_messages() const { return page_->shows_messages() && page_->keep != 0ms; }

	const page_config *page_;
	reading_memory memory_;
	bool has_been_read_ = false;
	bool has_failed_ = false;
};

} // namespace tm163x
