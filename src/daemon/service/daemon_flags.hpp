// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the command line of tm163xd.

#include <optional>
#include <string>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// The command line of tm163xd.
struct daemon_flags {
	/// Empty for the built-in simulated display.
	std::string config;
	bool session = false;
	bool simulate = false;
	bool check_config = false;
	std::string trace;
	std::optional<nanoseconds> rise;
};

/// At --help, --version or a mistake, this ends the program.
daemon_flags parse_daemon_flags(int argc, char **argv);

} // namespace tm163x
