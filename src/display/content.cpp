// SPDX-License-Identifier: MIT

#include "tm163x/display/content.hpp"

#include <cmath>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr milliseconds colon_blink = 500ms;

instant after(instant start, milliseconds span)
{
	// Beyond this, nanoseconds could overflow.
	constexpr milliseconds horizon = std::chrono::years(200);

	return span < horizon ? start + span : never;
}

/// How many whole periods have passed; brings @p changes_at forward to the next.
std::uint64_t steps(instant since, instant now, milliseconds period, instant &changes_at)
{
	const auto count = (now - since) / period;

	changes_at = std::min(changes_at, after(since, (count + 1) * period));
	return static_cast<std::uint64_t>(count);
}

std::string checked_text(std::string_view text)
{
	if (text.size() > max_text_bytes)
		throw bad_request(fmt::format("in UTF-8 the text has {} bytes; the limit is {}",
					      text.size(), max_text_bytes));

	const std::string visible = visible_text(text);

	return visible.substr(0, visible.find_last_not_of("\r\n") + 1);
}

void check_frames(const show_request &request, std::size_t width, const char *unit)
{
	if (request.frames.empty() || request.frames.size() > max_frames)
		throw bad_request(fmt::format("there are {} frames; give 1 to {}",
					      request.frames.size(), max_frames));
	if (request.kind == content_kind::frames && milliseconds(request.frame_ms) < shortest_step)
		throw bad_request(fmt::format("frame_ms must be at least {}, not {}",
					      shortest_step.count(), request.frame_ms));
	for (const auto &frame : request.frames)
		if (frame.size() > width)
			throw bad_request(fmt::format("{} bytes are too many; there are {} {}",
						      frame.size(), width, unit));
}

} // namespace

content::content(show_request request, const chip_info &chip, const led_panel &panel,
		 instant started, content_time time)
	: request_(std::move(request)), options_(read_options(request_)),
	  area_(region_of(options_, panel)), started_(started), blinks_from_(started), time_(time),
	  colon_from_(started)
{
	prepare(chip);
	if (const milliseconds length = running_time(); length > 0ms)
		done_at_ = after(started_, length);
}

void content::prepare(const chip_info &chip)
{
	const double value = request_.value;

	switch (request_.kind) {
	case content_kind::text:
		still_ = draw_text(checked_text(request_.text), area_);
		break;
	case content_kind::number:
		if (!fits("0" + shortest_suffix(options_.number.suffix, area_), area_))
			throw bad_request("option \"suffix\" leaves no digit for the number");
		still_ = draw_text(format_number(value, options_.number, area_), area_);
		break;
	case content_kind::level:
		if (!(value >= 0 && value <= 1))
			throw bad_request(fmt::format("the level must be 0 to 1, not {}", value));
		still_.digits = level_bar(value, area_.width, options_.side);
		break;
	case content_kind::clock:
		if (!read_clock({}, options_.clock, area_))
			throw bad_request("option \"format\" must give 1 to 255 bytes of text");
		break;
	case content_kind::timer:
		if (!(value >= 0 && value <= UINT32_MAX) || value != std::floor(value))
			throw bad_request(fmt::format("a timer cannot run {} seconds", value));
		break;
	case content_kind::segments:
		check_frames(request_, area_.width, "digits");
		still_.digits = aligned_frame(0);
		break;
	case content_kind::frames:
		check_frames(request_, area_.width, "digits");
		break;
	case content_kind::ram:
		check_frames(request_, chip.ram_size(), "bytes of RAM");
		if (options_.grids > chip.grids)
			throw bad_request(
				fmt::format("option \"grids\" must be 1 to {} on a {}, not {}",
					    chip.grids, chip.name, *options_.grids));
		std::copy(request_.frames[0].begin(), request_.frames[0].end(), still_.ram.begin());
		break;
	}
}

/// 0 if it goes on for ever.
milliseconds content::running_time() const
{
	const std::int64_t repeat = options_.repeat;
	const std::int64_t width = area_.width;
	const std::int64_t length = std::ssize(still_.digits);

	if (request_.kind == content_kind::timer)
		return std::llround(request_.value) * std::max<std::int64_t>(repeat, 1) * 1s;
	if (request_.kind == content_kind::frames)
		return repeat * std::ssize(request_.frames) * milliseconds(request_.frame_ms);
	// The last pass is over when the text has left; the others include its way back in.
	if (repeat && length > width)
		return (repeat * (length + width) - width) * options_.scroll;
	return repeat * width * options_.scroll;
}

instant content::times_out_at() const
{
	return options_.timeout > 0ms ? after(started_, options_.timeout) : never;
}

void content::carry_on_from(const content &before)
{
	const nanoseconds lag = started_ - before.time_.own({ started_, {} }).steady;

	if (request_.kind == content_kind::timer || options_.repeat)
		return;
	if (before.options_.blink_colon)
		colon_from_ = before.colon_from_ + lag;
	if (options_.blink == before.options_.blink)
		blinks_from_ = before.blinks_from_;
	if (request_.kind == before.request_.kind && still_.text == before.still_.text &&
	    request_.frames == before.request_.frames &&
	    request_.frame_ms == before.request_.frame_ms &&
	    options_.clock.pattern == before.options_.clock.pattern &&
	    options_.scroll == before.options_.scroll && area_.width == before.area_.width)
		time_.head_start = started_ - lag - before.moves_from();
}

std::string content::text(const moment &now) const
{
	const bool runs =
		request_.kind == content_kind::clock || request_.kind == content_kind::timer;

	return runs ? draw_whole(time_.own(now)).text : still_.text;
}

instant content::pass_ends_at(const moment &now) const
{
	const std::int64_t width = area_.width;
	const std::int64_t length = std::ssize(draw_whole(now).digits);

	if (length <= width)
		return now.steady;

	const milliseconds round = (length + width) * options_.scroll;
	const instant first = moves_from() + length * options_.scroll;

	return now.steady <= first ? first
				   : first + (now.steady - first + round - 1ns) / round * round;
}

/// At a moment of its own time, before any scrolling or `blink_ms`.
picture content::draw_whole(const moment &now) const
{
	if (request_.kind == content_kind::clock)
		return draw_clock(now);
	if (request_.kind == content_kind::timer)
		return draw_timer(now.steady);
	if (request_.kind == content_kind::frames)
		return draw_frame(now.steady);

	picture shown = still_;

	// A colon that stands for a decimal point must stay.
	if (shown.text.find(':') != shown.text.npos)
		blink_colons(shown, now.steady, now.steady - colon_from_);
	return shown;
}

picture content::draw(const moment &now) const
{
	const moment own = time_.own(now);
	picture shown = draw_whole(own);

	scroll(shown, own.steady);
	shown.changes_at = time_.real(shown.changes_at);
	if (options_.blink > 0ms &&
	    steps(blinks_from_, now.steady, options_.blink, shown.changes_at) % 2)
		darken(shown);
	return shown;
}

void content::darken(picture &shown) const
{
	if (!options_.blink_digits) {
		shown.digits.assign(shown.digits.size(), 0);
		shown.ram = {};
		return;
	}
	// A colon stands between two digits, and belongs to neither.
	for (const auto digit : *options_.blink_digits) {
		digit_parts &cell = shown.digits[digit];
		const bool mark_is_colon = area_.has_colon(digit) && !area_.has_dot(digit);

		cell &= static_cast<digit_parts>(colon_parts(cell) |
						 (mark_is_colon ? mark_bit : 0));
	}
}

/// They are lit for the first half of each second of @p phase, and all through a pause.
void content::blink_colons(picture &shown, instant now, nanoseconds phase) const
{
	if (!options_.blink_colon || time_.paused_at)
		return;
	if (phase % 1s >= colon_blink)
		for (auto &cell : shown.digits)
			cell ^= colon_parts(cell);
	shown.changes_at = std::min(shown.changes_at, now + colon_blink - phase % colon_blink);
}

picture content::draw_text(const std::string &text, const region &area) const
{
	return { lay_out(text, area, options_.side), valid_utf8(text) };
}

picture content::draw_clock(const moment &now) const
{
	const auto reading =
		read_clock(now.wall, options_.clock, area_).value_or(clock_reading{ "", 1s });
	const auto into_second = now.wall - std::chrono::floor<std::chrono::seconds>(now.wall);
	region area = area_;

	// Many countries write the time as 12.34.
	area.dot_as_colon = true;

	picture shown = draw_text(reading.text, area);

	shown.changes_at = now.steady + reading.lasts;
	blink_colons(shown, now.steady, into_second);
	return shown;
}

picture content::draw_timer(instant now) const
{
	const auto total = static_cast<std::uint64_t>(request_.value);
	const nanoseconds running = now - started_;
	const auto passed = static_cast<std::uint64_t>(running / 1s);
	picture shown =
		draw_text(format_duration(total ? total - passed % total : passed, area_), area_);

	shown.changes_at = now + 1s - running % 1s;
	blink_colons(shown, now, running);
	return shown;
}

picture content::draw_frame(instant now) const
{
	const std::size_t count = request_.frames.size();
	picture shown;
	const auto step = count > 1 ? steps(moves_from(), now, milliseconds(request_.frame_ms),
					    shown.changes_at)
				    : 0;

	shown.digits = aligned_frame(static_cast<std::size_t>(step % count));
	return shown;
}

digit_row content::aligned_frame(std::size_t index) const
{
	const bytes &frame = request_.frames[index];

	return align({ frame.begin(), frame.end() }, area_.width, options_.side);
}

/// Cuts long text down to the part in view. It leaves to the left, and comes back from the right.
void content::scroll(picture &shown, instant now) const
{
	const std::size_t width = area_.width;
	const std::size_t length = shown.digits.size();
	digit_row window(width);

	if (length <= width)
		return;

	const std::uint64_t step = steps(moves_from(), now, options_.scroll, shown.changes_at);

	for (std::size_t i = 0; i < width; i++)
		if (const auto at = static_cast<std::size_t>((step + i) % (length + width));
		    at < length)
			window[i] = shown.digits[at];
	// If the last digit has no dot, that one shows a step later.
	if (area_.has_dots() && !area_.has_dot(width - 1))
		window.back() &= ~mark_bit & 0xff;
	shown.digits = std::move(window);
}

} // namespace tm163x
