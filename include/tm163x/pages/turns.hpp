// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Decides which page of a display shows when.

#include "tm163x/config/config.hpp"
#include "tm163x/display/content.hpp"

namespace tm163x {

/// Takes readings and the time, and gives the request to show. It does no I/O.
class page_turns {
public:
	/// @p display and @p pages must outlive this object.
	page_turns(const display_config &display, const std::vector<page_config> &pages);

	/// With no value, the page shows dashes, as it does before its first reading.
	void set_reading(std::size_t page, std::optional<show_request> value);

	/// What to show from @p now on, if that has changed.
	std::optional<show_request> advance(const moment &now);
	/// When advance() next has something to do, unless a reading comes first.
	instant deadline() const { return deadline_; }
	/// Makes advance() give the page again, for a daemon that has lost it.
	void forget() { shown_.reset(); }

private:
	show_request show(const moment &now);

	const display_config &display_;
	const std::vector<page_config> &pages_;
	std::vector<std::optional<show_request>> values_;
	std::size_t current_ = 0;
	instant turn_ends_{};
	/// A copy of the content that the daemon shows, which tells how far it has scrolled.
	std::optional<content> shown_;
	/// The value that shown_ was made from. It is unset while dashes show.
	std::optional<show_request> shown_value_;
	/// When the text has scrolled through once. A new value or the next page waits for that.
	std::optional<instant> pass_ends_;
	instant deadline_{};
};

} // namespace tm163x
