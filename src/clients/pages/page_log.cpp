// SPDX-License-Identifier: MIT

#include "clients/pages/page_log.hpp"

#include <utility>

namespace tm163x {

std::optional<page_log::line> page_log::note_reading(bool has_failed, const std::string &detail,
						     instant now)
{
	constexpr auto steady_time = 1h;
	// Two failures and their recoveries.
	constexpr unsigned most_changes_logged = 4;
	const bool has_changed = std::exchange(is_failing_, has_failed) != has_failed;

	if (now - last_change_ >= steady_time)
		recent_changes_ = 0;
	if (has_changed) {
		last_change_ = now;
		recent_changes_++;
	}
	if (has_failed == is_logged_as_failing_ || recent_changes_ > most_changes_logged + 1)
		return std::nullopt;
	is_logged_as_failing_ = has_failed;
	if (recent_changes_ > most_changes_logged)
		return line{ log_level::warning,
			     detail + "; it fails again and again, so no more of "
				      "that is logged until it has been steady for an hour" };
	return line{ has_failed ? log_level::warning : log_level::info, detail };
}

std::optional<page_log::line> page_log::note_warning(const step_note &warning)
{
	if (warned_steps_.contains(warning.step))
		return std::nullopt;
	warned_steps_.insert(warning.step);
	return line{ log_level::warning, warning.text };
}

} // namespace tm163x
