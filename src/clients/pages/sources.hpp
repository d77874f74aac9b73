// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The built-in sources of a page, such as the CPU temperature and the IP address.

#include <string>

#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// Reads the sources that never block, and so need no child process.
class system_source {
public:
	/// @p root is put before each path, so that a test can supply its own /proc and /sys.
	explicit system_source(std::string root = "") : root_(std::move(root)) {}

	/// The value, as the line that a command would print. Throws the reason if there is none.
	std::string read(page_source source);

private:
	/// The network interface of the default route with the lowest metric.
	std::string default_interface() const;
	std::string cpu_temperature() const;
	std::string cpu_percent();
	/// The first number in a file of /proc.
	std::string first_word_of(const char *path) const;
	std::string memory_percent() const;
	std::string disk_percent() const;

	std::string root_;
	/// The CPU's times since boot, as they were at the last reading.
	std::uint64_t last_busy_ticks_ = 0;
	std::uint64_t last_total_ticks_ = 0;
};

} // namespace tm163x
