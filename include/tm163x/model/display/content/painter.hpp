// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What each kind of content has to do: say what it looks like at a given time. Scrolling,
/// blinking, prefixes, pauses and timeouts are the same for all kinds, and are left to class
/// content.

#include "tm163x/model/display/content_time.hpp"
#include "tm163x/model/display/show_options.hpp"

namespace tm163x {

struct picture {
	/// Those of its region, or more if it must scroll. Raw RAM has none.
	digit_row digits;
	/// What the digits say, whole even while it scrolls; empty for raw segments.
	std::string text{};
	/// Raw RAM, for the chip as it is, past the panel's wiring.
	ram_image ram{};
	instant changes_at = never;
	/// For `blink_colon`: the time since the start of some second, if its colons keep step with
	/// the seconds that it shows.
	std::optional<nanoseconds> colon_phase{};
	/// It is a number that shows as dashes, since it has too many digits.
	bool is_too_large = false;
};

/// The chip, the panel, the zones and the request's frames outlive the painter. The rest does not.
struct painter_input {
	const show_request &request;
	show_options options;
	/// Its digits, without those of any prefix.
	region area;
	const chip_info &chip;
	const time_zones &zones;
};

/// These are in the content's own time, which stands still during a pause.
struct paint_time {
	moment now;
	instant started;
	/// Where an animation counts from. It is earlier than `started` if the content has replaced
	/// the same one.
	instant moves_from;
};

class painter {
public:
	virtual ~painter() = default;

	virtual picture draw(const paint_time &time) const = 0;

	/// The text of the picture. Override this if it can be had without drawing.
	virtual std::string text(const paint_time &time) const { return draw(time).text; }

	/// Tells whether a content that replaces this one shows the same, frames aside.
	virtual std::string_view subject() const { return {}; }

	/// How long it runs with the option `repeat`, where 0 is for ever. Nothing means that it
	/// has no length of its own, and a pass is one of scrolling.
	virtual std::optional<milliseconds> running_time(unsigned /*repeat*/) const
	{
		return std::nullopt;
	}
};

/// For the kinds whose picture needs working out only once.
std::unique_ptr<painter> make_still_painter(picture still);

picture draw_text(const std::string &text, const region &area, alignment side);
picture draw_segments(const bytes &segments, const region &area, alignment side);

/// Throws bad_request for too many frames, or a frame of more than @p longest bytes. @p unit is
/// what the message calls those.
void check_frames(const std::vector<bytes> &frames, std::size_t longest, const char *unit);

/// Throws bad_option if the request has `repeat`. For content that never comes to an end.
void refuse_repeat(const show_request &request);

} // namespace tm163x
