// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Decides what the log says of one page: when it fails and when it recovers, but in few lines
/// however often that is. It does no I/O.

#include <set>

#include "tm163x/base/log.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {

class page_log {
public:
	struct line {
		log_level level;
		std::string text;
	};

	/// For each reading. @p detail says what it gave, or why it failed.
	std::optional<line> note_reading(bool has_failed, const std::string &detail, instant now);
	/// Only the first warning of each step is logged.
	std::optional<line> note_warning(const step_note &warning);

private:
	bool is_failing_ = false;
	bool is_logged_as_failing_ = false;
	instant last_change_{};
	/// Since the page was last steady.
	unsigned recent_changes_ = 0;
	std::set<std::string> warned_steps_;
};

} // namespace tm163x
