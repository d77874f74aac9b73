// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>

namespace tm163x {

/// The values are the exit codes, from sysexits.h.
enum class cause {
	other = 1,
	bad_input = 64,
	not_running = 69,
	offline = 75,
	denied = 77,
	bad_config = 78,
};

/// What went wrong, and what to do about it.
struct failure : std::runtime_error {
	failure(cause kind, const std::string &message) : std::runtime_error(message), why(kind) {}

	cause why;
};

} // namespace tm163x
