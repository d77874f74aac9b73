// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The table of the sources that a page's value can come from.

#include <array>
#include <string_view>

#include "tm163x/base/system_stats.hpp"

namespace tm163x {

struct page_source {
	/// What `source` calls a built-in one. For any other, the setting that has its argument.
	std::string_view name;
	/// Set for a built-in one.
	std::string (system_stats::*read_built_in)() = nullptr;
	bool gives_only_text = false;
	/// Reading it may block, so a child process does that.
	bool needs_child = false;
	/// Its argument is for the shell. That of any other child is a path.
	bool runs_command = false;
	/// Its values come by themselves, through the bridge.
	bool gets_messages = false;
	/// Its argument is the name of one of the display's variables.
	bool is_variable = false;

	bool is_built_in() const { return read_built_in != nullptr; }
	/// It is read at an interval.
	bool is_polled() const { return is_built_in() || needs_child; }
	/// The value is in the config.
	bool is_fixed() const { return !is_polled() && !gets_messages && !is_variable; }
};

inline constexpr page_source fixed_source{ .name = "value" };

// clang-format off
inline constexpr auto page_sources = std::to_array<page_source>({
	{ .name = "cpu_temperature", .read_built_in = &system_stats::cpu_temperature },
	{ .name = "cpu_percent",     .read_built_in = &system_stats::cpu_percent },
	{ .name = "ip_address",      .read_built_in = &system_stats::ip_address, .gives_only_text = true },
	{ .name = "hostname",        .read_built_in = &system_stats::hostname,   .gives_only_text = true },
	{ .name = "uptime",          .read_built_in = &system_stats::uptime },
	{ .name = "load",            .read_built_in = &system_stats::load },
	{ .name = "memory_percent",  .read_built_in = &system_stats::memory_percent },
	{ .name = "disk_percent",    .read_built_in = &system_stats::disk_percent },
	{ .name = "file",            .needs_child = true },
	{ .name = "command",         .needs_child = true, .runs_command = true },
	{ .name = "topic",           .gets_messages = true },
	{ .name = "variable",        .is_variable = true },
});
// clang-format on

} // namespace tm163x
