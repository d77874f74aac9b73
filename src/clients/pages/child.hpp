// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The child processes that run a page's command or read its file: what one does, and why one has
/// failed.

#include <optional>

#include "clients/process/child_process.hpp"
#include "tm163x/base/event_loop.hpp"
#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// The last line that the child printed, how it ended, and any fix that is known. A child whose
/// status is 0 may have failed too: a pipeline has the status of its last command.
std::string explain_failure(const page_config &page, const child_result &child);

/// What the machine lacks for the source of @p page; empty if nothing is known.
std::string advise_on_source(const page_config &page);

/// A child of root always becomes the pages' user. This is what a command runs as if the machine
/// has no such user, as before the package is installed.
enum class fallback_user { root, nobody };

/// Call this only in the child. It returns the exit code, unless it replaces the program.
/// A file is read as far as any of @p needs takes.
int do_child_work(const page_config &page, const std::vector<reading_steps> &needs,
		  fallback_user fallback);

} // namespace tm163x
