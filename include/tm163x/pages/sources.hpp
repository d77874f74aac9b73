// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// The sources that are read at once, without a child process. Each throws why it has no value.
class system_source {
public:
	/// @p root stands for "/".
	explicit system_source(std::string root = "") : root_(std::move(root)) {}

	/// The line that a command would have printed for it.
	std::string read(page_source source);

private:
	/// That of the default route with the lowest metric.
	std::string default_interface() const;
	std::string cpu_temperature() const;
	std::string cpu_percent();

	std::string root_;
	/// In clock ticks since boot, at the last reading.
	std::uint64_t busy_ = 0, total_ = 0;
};

} // namespace tm163x
