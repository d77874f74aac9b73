// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The error that a client of the daemon throws, whatever went wrong.

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace tm163x {

/// The values are the exit codes, from sysexits.h and timeout(1).
enum class cause {
	other = 1,
	bad_input = 64,
	not_running = 69,
	offline = 75,
	denied = 77,
	bad_config = 78,
	timeout = 124,
};

/// Its text says what went wrong, and what to do about it.
struct failure : std::runtime_error {
	failure(cause kind, const std::string &message) : std::runtime_error(message), why(kind) {}

	cause why;
	/// An option is at fault, so any other value would be refused too.
	bool is_about_option = false;
	/// The daemon had no room for it just now, and may have later.
	bool is_over_limit = false;
};

/// How a call has ended: with nothing, if it worked.
using call_result = std::optional<failure>;
using result_handler = std::function<void(const call_result &)>;

} // namespace tm163x
