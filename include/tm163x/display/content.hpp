// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/display/content_time.hpp"
#include "tm163x/display/options.hpp"

namespace tm163x {

struct picture {
	/// Those of its region; none for raw RAM.
	digit_row digits;
	/// What the digits say, whole even while it scrolls; empty for raw segments.
	std::string text{};
	/// For the chip as it is, past the panel's wiring.
	ram_image ram{};
	instant changes_at = never;
};

/// A checked request: what it looks like at any time, and when it ends.
class content {
public:
	/// Throws bad_request. @p chip and @p panel must outlive this.
	content(show_request request, const chip_info &chip, const led_panel &panel,
		instant started, content_time time = {});

	/// Keeps the phase of the blink that this replaces, and if it shows the same, the place in
	/// its scroll or animation. Timers, and content with `repeat`, start afresh.
	void carry_on_from(const content &before);

	/// Stops or resumes all but its timeout and `blink_ms`.
	void set_paused(bool paused, const moment &now) { time_.set_paused(paused, now); }

	picture draw(const moment &now) const;
	/// When the text that is scrolling through has left; @p now if none is.
	instant pass_ends_at(const moment &now) const;
	/// That of draw(), without the drawing.
	std::string text(const moment &now) const;

	const show_request &request() const { return request_; }
	const show_options &options() const { return options_; }
	const region &area() const { return area_; }
	const content_time &time() const { return time_; }
	instant started() const { return started_; }

	/// When its last repeat or its countdown is over.
	instant done_at() const { return time_.real(done_at_); }
	instant times_out_at() const;

private:
	void prepare(const chip_info &chip);
	milliseconds running_time() const;
	instant moves_from() const { return started_ - time_.head_start; }
	picture draw_text(const std::string &text, const region &area) const;
	void blink_colons(picture &shown, instant now, nanoseconds phase) const;
	picture draw_whole(const moment &now) const;
	picture draw_clock(const moment &now) const;
	picture draw_timer(instant now) const;
	picture draw_frame(instant now) const;
	digit_row aligned_frame(std::size_t index) const;
	void scroll(picture &shown, instant now) const;
	void darken(picture &shown) const;

	show_request request_;
	show_options options_;
	region area_;
	instant started_, blinks_from_;
	content_time time_;
	/// These are in its own time.
	instant colon_from_, done_at_ = never;
	/// For the kinds whose digits need working out only once.
	picture still_;
};

} // namespace tm163x
