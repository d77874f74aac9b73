// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps each `on_end` that is still owed through a crash and an upgrade. The files are in the
/// service's runtime folder, which a reboot empties. With no such folder, nothing is kept.

#include "clients/actions/actions.hpp"

namespace tm163x {

/// A page's start that has had its `on_start`.
struct open_start {
	instant time;
	/// It is kept too, since the page may have left the config by the time that it is due.
	named_action on_end;
};

std::string format_open_start(const open_start &start);
/// Nothing if @p text is not what format_open_start() writes.
std::optional<open_start> parse_open_start(std::string_view text);

/// By the identity of their page.
std::map<std::string, open_start> load_open_starts();
/// With no @p start, this deletes the file of that page. A failure is logged.
void save_open_start(const std::string &identity, const std::optional<open_start> &start);

} // namespace tm163x
