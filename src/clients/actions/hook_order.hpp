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
	/// @p open_start is what an earlier service has left of open_start().
	explicit hook_order(std::optional<instant> open_start = std::nullopt)
		: open_start_(open_start), page_start_(open_start)
	{
	}

	/// @p start is unset while the page has nothing to say.
	void set_page_start(std::optional<instant> start) { page_start_ = start; }

	/// When a hook is to begin; `never` if the hooks are in step with the page.
	instant due_at() const { return page_start_ == open_start_ ? never : earliest_; }
	hook_kind next() const { return open_start_ ? hook_kind::on_end : hook_kind::on_start; }
	/// The next() one has begun.
	void begin(instant now)
	{
		open_start_ = open_start_ ? std::nullopt : page_start_;
		earliest_ = now + 1s;
	}

	/// The start that has had its `on_start`, and not its `on_end`.
	std::optional<instant> open_start() const { return open_start_; }

private:
	std::optional<instant> open_start_;
	std::optional<instant> page_start_;
	instant earliest_{};
};

} // namespace tm163x
