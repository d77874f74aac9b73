// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the pages' service tells of its pages.

#include <array>

#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {

enum class page_state { showing, waiting, outside_when, empty };

/// The names on the bus, in the order of the two enums.
inline constexpr std::array<std::string_view, 4> page_state_names{ "showing", "waiting",
								   "outside_when",
								   "nothing_to_say" };

/// Class page_reading describes these.
enum class reading_state { unknown, good, kept, failed };
inline constexpr std::array<std::string_view, 4> reading_state_names{ "none", "ok", "kept",
								      "failed" };

struct page_report {
	std::string display;
	/// From 1.
	unsigned page = 0;
	/// Unset if the page was only read, and nothing shows it.
	std::optional<page_state> state{};
	reading_state last_reading = reading_state::unknown;
	/// These three are about the last reading. The first names the source, and what it gave
	/// or why it failed.
	std::string detail{};
	std::vector<step_note> steps{};
	std::vector<step_note> warnings{};
};

/// When each page with a hook started, by its identity. An empty page is left out. The time is
/// unset for a page that had started before a restart, and has yet to be read again.
using started_pages = std::map<std::string, std::optional<instant>>;

} // namespace tm163x
