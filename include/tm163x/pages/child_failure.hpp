// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Says why a page's command or file could not be read, and how to fix the common causes.

#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// All that a child process left behind.
struct child_result {
	/// From waitpid().
	int status = 0;
	std::string output{};
	std::string errors{};
};

/// The last line that the child printed, how it ended, and any fix that is known. A child whose
/// status is 0 may have failed too: a pipeline has the status of its last command.
std::string explain_failure(const page_config &page, const child_result &child);

} // namespace tm163x
