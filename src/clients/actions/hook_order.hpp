// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Which hook of a page is to run, and when. It does no I/O.

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

enum class hook_kind { on_start, on_end };

/// A page's start is known by its time. Each `on_start` is for one start, and gets one `on_end`.
/// Hooks begin at least a second apart, so a start that is over by then gets neither.
class hook_order {
public:
	/// @p pending_end_of is what an earlier service has left of pending_end_of().
	explicit hook_order(std::optional<instant> pending_end_of = std::nullopt)
		: pending_end_of_(pending_end_of), page_start_(pending_end_of)
	{
	}

	/// @p start is unset while the page is empty.
	void set_page_start(std::optional<instant> start) { page_start_ = start; }

	/// When a hook is to begin; `never` if the hooks are in step with the page.
	instant due_at() const { return page_start_ == pending_end_of_ ? never : earliest_; }
	hook_kind next() const { return pending_end_of_ ? hook_kind::on_end : hook_kind::on_start; }
	/// The next() one has begun.
	void begin(instant now)
	{
		pending_end_of_ = pending_end_of_ ? std::nullopt : page_start_;
		earliest_ = now + 1s;
	}

	/// The time of the start whose `on_end` is pending, if one is.
	std::optional<instant> pending_end_of() const { return pending_end_of_; }

private:
	std::optional<instant> pending_end_of_;
	std::optional<instant> page_start_;
	instant earliest_{};
};

} // namespace tm163x
