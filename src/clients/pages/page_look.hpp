// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a page shows for what it has read. It does no I/O.

#include "tm163x/config/config.hpp"

namespace tm163x {

struct page_look {
	show_request request;
	/// For a countdown, whose request lacks its seconds, when it reaches 0.
	std::optional<instant> ends{};
	/// For a timer that counts up, when it began. That may still be to come.
	std::optional<instant> begins{};
	/// It stands in for a value: dashes, or the page's `fail_text`.
	bool is_failure = false;

	/// The request to send at @p now.
	show_request request_at(instant now) const;
	/// Two timers are alike unless the clock has been set between them.
	bool is_like(const page_look &other) const;
};

/// How @p page shows @p value. Nothing if it is empty.
std::optional<page_look> look_of(const page_config &page, const display_config &display,
				 const reading &value, const moment &now);

/// With no @p text this is dashes, and with an empty one, nothing.
std::optional<page_look> look_of_failure(const page_config &page,
					 const std::optional<std::string> &text);

page_look dashes_for(const page_config &page);

} // namespace tm163x
