// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turns the bytes that a source gave into a text, a number or a time, step by step. It does no
/// I/O, and knows nothing of how the value is shown.
///
/// The steps are: read, where, json, match or else the first line, map, number or time, scale,
/// offset, min and max.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tm163x/base/calendar/date.hpp"
#include "tm163x/parse/reading/threshold.hpp"

namespace tm163x {

/// The most that a source may give. Anything more is cut off.
inline constexpr std::size_t max_source_bytes = 1 << 17;
/// The longest text that a reading may give.
inline constexpr std::size_t max_reading_bytes = 4096;

enum class value_type {
	text,
	number,
	/// A number from 0 to 1, which may be written in percent.
	level,
	/// A length of time in seconds, or a moment.
	time,
};

/// What to make of a source's bytes. The steps are in their order, and the texts may be empty.
struct reading_steps {
	value_type type = value_type::text;
	/// The value that the JSON must have at each of these paths.
	std::map<std::string, std::string> where{};
	std::string json{};
	std::string match{};
	/// What replaces each text, by its map_key(). "*" is for any other.
	std::map<std::string, std::string> map{};
	std::optional<char> decimal_mark{};
	/// What the display shows after the number.
	std::string suffix{};
	double scale = 1;
	double offset = 0;
	std::optional<double> min{};
	std::optional<double> max{};
	/// A level above 1 is 1, and one below 0 is 0. Otherwise those fail.
	bool clamps_level = false;

	bool operator==(const reading_steps &) const = default;
};

/// Something that one step has to say, such as { "scale", "23.125" }.
struct step_note {
	std::string step;
	std::string text;

	bool operator==(const step_note &) const = default;
};

enum class reading_outcome {
	value,
	/// A text was wanted and the source gave none, or `map` gave none.
	empty,
	failed,
};

struct reading {
	reading_outcome outcome = reading_outcome::failed;
	/// The value, or the text that the number was made from.
	std::string text{};
	double number = 0;
	/// Set for a time that is a moment, and no length.
	std::optional<date_and_time> moment{};
	/// It has failed only because its JSON lacks `json` or `where`. On a topic, that is a
	/// message for someone else.
	bool is_for_others = false;
	/// Why it failed, and whatever may help to mend that.
	std::string problem{};
	std::vector<std::string> advice{};
	/// What each step made of it, as far as the steps came.
	std::vector<step_note> steps{};

	bool operator==(const reading &) const = default;
};

/// @p raw is in any encoding. If it has max_source_bytes or more, it counts as cut off.
reading run_pipeline(const reading_steps &steps, std::string_view raw);

/// Whether reading on after @p raw could change nothing. A serial port or a pipe may never end.
bool is_enough_for(const reading_steps &steps, std::string_view raw);

/// The form in which `map` compares texts: neither the letter case nor blanks around it count, and
/// 1.0 is 1.
std::string map_key(std::string_view text);

/// Whether @p text lights an LED. Any does but 0, and the words for "no" and for "no value".
bool means_on(std::string_view text);

/// Whether @p raw has a line that is not blank.
bool has_text(std::string_view raw);

} // namespace tm163x
