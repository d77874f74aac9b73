// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turns the bytes that a source gave into a page's value, step by step. It does no I/O.
///
/// The steps are: read, json, match (or else the first line), number, scale, offset, min and max.

#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// The most that a source may give. Anything more is cut off.
inline constexpr std::size_t max_source_bytes = 1 << 17;

/// Something that one step has to say, such as { "scale", "23.125" }.
struct step_note {
	std::string step;
	std::string text;

	bool operator==(const step_note &) const = default;
};

enum class reading_outcome {
	value,
	/// The source of a text page gave no text.
	nothing_to_say,
	failed,
};

struct reading {
	reading_outcome outcome = reading_outcome::failed;
	/// What to show, if the outcome is a value.
	show_request value{};
	/// The text that the value was made from, or why the reading failed.
	std::string text{};
	/// What each step made of it, as far as the steps came.
	std::vector<step_note> steps{};
	/// Where a step had to guess. Each kind of guess has its own name as its `step`.
	std::vector<step_note> warnings{};
	/// For a failed one, when the last good reading must go. Unset, that is `keep` from now.
	std::optional<instant> keep_until{};
};

/// @p raw is in any encoding. If it has max_source_bytes or more, it counts as cut off.
reading run_pipeline(const page_config &page, std::string_view raw);

/// Whether reading on after @p raw could change nothing. A serial port or a pipe may never end.
bool is_enough_for(const page_config &page, std::string_view raw);

/// The source, and what it gave or why it failed.
std::string describe_reading(const page_config &page, const reading &result);

} // namespace tm163x
