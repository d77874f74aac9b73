// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "tm163x/base/time.hpp"
#include "tm163x/display/request.hpp"

namespace tm163x {

/// Where a page's value comes from. The first four are what `source` can name.
enum class page_source { cpu_temperature, cpu_percent, ip_address, hostname, file, command, fixed };

inline constexpr std::array<std::string_view, 4> page_source_names{ "cpu_temperature",
								    "cpu_percent", "ip_address",
								    "hostname" };

struct page_config {
	/// With its value only if that is fixed.
	show_request shown;
	page_source source = page_source::fixed;
	/// The path or the command.
	std::string argument{};
	double scale = 1;
	/// Between readings, and the longest that one may take.
	milliseconds every = 5s;
	milliseconds turn = 5s;

	bool operator==(const page_config &) const = default;
};

/// What @p page shows for a line that was read. Throws bad_value.
show_request with_value(const page_config &page, const std::string &line);

/// Such as `file "/run/count"`.
std::string describe_source(const page_config &page);

} // namespace tm163x
