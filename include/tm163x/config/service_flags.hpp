// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the command lines of tm163xd and tm163x-mqtt.

#include <functional>
#include <string>
#include <vector>

namespace tm163x {

struct service_options {
	bool session = false;
	/// Empty for the default. For a client of the daemon, that is the daemon's config.
	std::string config_path;
};

struct service_flag {
	/// Without its two hyphens.
	const char *name;
	bool takes_value;
	std::function<void(const char *value)> store;
};

/// Reads --config, --session and @p own_flags. At --help, --version or a mistake, it prints what is
/// due and ends the program.
service_options read_service_flags(const char *program, const char *usage, int argc, char **argv,
				   const std::vector<service_flag> &own_flags = {});

/// Ends the program with the status for wrong usage.
[[noreturn]] void refuse_flags(const char *program, const std::string &problem);

} // namespace tm163x
