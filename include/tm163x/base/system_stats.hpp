// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Figures of this machine, such as the CPU's temperature and the IP address.

#include <cstdint>
#include <string>

namespace tm163x {

/// Each gives the line that a command would print, or throws the reason. None of them blocks.
class system_stats {
public:
	/// @p root is put before each path, so that a test can supply its own /proc and /sys.
	explicit system_stats(std::string root = "") : root_(std::move(root)) {}

	std::string cpu_temperature();
	/// Since the last call.
	std::string cpu_percent();
	std::string ip_address();
	std::string hostname();
	std::string uptime();
	std::string load();
	std::string memory_percent();
	std::string disk_percent();

private:
	/// The network interface of the default route with the lowest metric.
	std::string default_interface() const;
	/// The first number in a file of /proc.
	std::string first_word_of(const char *path) const;

	std::string root_;
	/// The CPU's times since boot, as they were at the last reading.
	std::uint64_t last_busy_ticks_ = 0;
	std::uint64_t last_total_ticks_ = 0;
};

} // namespace tm163x
