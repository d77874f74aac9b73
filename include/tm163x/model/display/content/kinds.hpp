// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The kinds of content, such as text and clocks. Each has a file in src/model/display/content.

#include <array>
#include <memory>
#include <string_view>

namespace tm163x {

class painter;
struct painter_input;
struct show_request;
struct time_zones;

/// The parts of a show_request that a D-Bus method takes, before its options.
enum class method_arguments {
	none,
	text,
	/// `value`, as a double.
	real_number,
	/// `value`, as 32 bits without a sign.
	whole_number,
	/// The first of `frames`.
	one_frame,
	/// `frames` and `frame_ms`.
	frames_and_time,
};

struct content_kind {
	/// As the property Contents and the saved state have it.
	std::string_view name;
	/// The method of Display1 that shows it.
	const char *method;
	method_arguments arguments;
	/// Checks the value against the display. Throws bad_request.
	std::unique_ptr<painter> (*make_painter)(const painter_input &);
	/// Checks what the table of options cannot say, if there is any. Throws bad_option.
	void (*check_options)(const show_request &, const time_zones &) = nullptr;
	/// Where it stands if the option `align` is not given: at the right, or else at the left.
	bool aligns_right = false;
	/// Whether a page of the config may show it.
	bool in_pages = false;
	/// Whether its text changes as time passes.
	bool text_changes = false;
	/// Whether it starts from its beginning even when it replaces the same content.
	bool starts_afresh = false;
	/// Whether it is for the chip's RAM as it is, and so knows of no digits.
	bool is_raw_ram = false;
};

namespace kinds {

extern const content_kind clock, text, number, level, timer, segments, frames, ram;

inline constexpr std::array all{ &clock, &text, &number, &level, &timer, &segments, &frames, &ram };

} // namespace kinds

/// Null if there is no kind of that name.
inline const content_kind *find_kind(std::string_view name)
{
	for (const content_kind *kind : kinds::all)
		if (kind->name == name)
			return kind;
	return nullptr;
}

} // namespace tm163x
