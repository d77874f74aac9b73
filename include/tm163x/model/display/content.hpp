// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One thing that a display shows, with all that is the same for every kind of content: scrolling,
/// blinking, pauses and its end.

#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {

/// A checked request: what it looks like at any time, and when it ends.
class content {
public:
	/// Throws bad_request. @p chip, @p panel and @p zones must outlive this.
	content(show_request request, const chip_info &chip, const led_panel &panel,
		const time_zones &zones, instant started, content_time time = {});

	/// Keeps the phase of the blink that this replaces, and if it shows the same, the place in
	/// its scroll or animation. Timers, and content with `repeat`, start afresh.
	void take_phase_from(const content &before);

	/// Stops or resumes all but its timeout and `blink_ms`.
	void set_paused(bool paused, const moment &now) { time_.set_paused(paused, now); }
	bool is_paused() const { return time_.paused_at.has_value(); }

	picture draw(const moment &now) const;
	/// The text that draw() would give. It is cheaper than drawing.
	std::string text(const moment &now) const;
	/// When the text that is scrolling through has left; @p now if none is.
	instant pass_ends_at(const moment &now) const;

	const show_request &request() const { return request_; }
	show_options options() const { return show_options(request_); }
	const region &area() const { return area_; }
	const content_time &time() const { return time_; }
	instant started() const { return started_; }

	/// When its last repeat or its countdown is over.
	instant done_at() const { return time_.to_real_time(done_at_); }
	instant times_out_at() const { return times_out_at_; }
	/// Nothing unless it is a countdown.
	std::optional<nanoseconds> countdown_left(instant now) const;
	/// Whether an alarm can leave it to end by itself.
	bool has_end() const;

private:
	milliseconds running_time() const;
	bool moves_like(const content &other) const;
	instant moves_from() const { return started_ - time_.head_start; }
	paint_time time_to_paint(const moment &now) const;
	void blink_colons(picture &shown, instant own_now) const;
	void scroll(picture &shown, instant own_now) const;
	void blink(picture &shown, const moment &now) const;

	show_request request_;
	region area_;
	/// The option `prefix`, its digits, and those that it leaves to the painter.
	std::string prefix_;
	digit_row prefix_digits_;
	region rest_;
	std::unique_ptr<painter> painter_;
	content_time time_;
	instant started_;
	instant blinks_from_;
	instant times_out_at_ = never;
	/// These two are in its own time.
	instant colon_blinks_from_;
	instant done_at_ = never;
};

} // namespace tm163x
