// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps each pending `on_end` through a crash and an upgrade.

#include "clients/actions/actions.hpp"
#include "tm163x/base/runtime_folder.hpp"

namespace tm163x {

/// A page has had its `on_start`, and not yet its `on_end`.
struct pending_end {
	instant started;
	/// It is kept too, since the page may have left the config by the time that it is due.
	named_action on_end;
};

std::string format_pending_end(const pending_end &pending);
/// Nothing if @p text is not what format_pending_end() writes.
std::optional<pending_end> parse_pending_end(std::string_view text);

/// By the identity of their page.
std::map<std::string, pending_end> load_pending_ends(const runtime_folder &folder);
/// The name of the file that keeps that of one page.
std::string pending_end_file(const std::string &identity);

} // namespace tm163x
