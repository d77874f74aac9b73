// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/config/config.hpp"
#include "tm163x/display/content.hpp"

namespace tm163x {

/// Which page of a display shows when, without any I/O: readings and a time in, a request out.
class page_turns {
public:
	/// Both must outlive this.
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
	/// The same as in the daemon, to know where it is in its scroll.
	std::optional<content> shown_;
	/// What shown_ was made of; unset for dashes.
	std::optional<show_request> shown_value_;
	/// The end of the pass that a new value or the next page is waiting for.
	std::optional<instant> pass_ends_;
	instant deadline_{};
};

} // namespace tm163x
