// SPDX-License-Identifier: MIT

#include "tm163x/model/display/content.hpp"

#include <algorithm>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// A blinking colon is lit this long, and then dark this long.
constexpr milliseconds colon_blink = 500ms;
constexpr milliseconds unset_clock_blink = 500ms;

show_request with_checked_options(show_request request, const time_zones &zones)
{
	check_options(request, zones);
	return request;
}

region area_after(const digit_row &prefix, const region &area, const content_kind &kind)
{
	const auto taken = static_cast<unsigned>(prefix.size());

	if (taken >= area.width)
		throw bad_option({ "prefix", "leaves no digit for the " + std::string(kind.name) });
	return area.part(taken, area.width - taken);
}

} // namespace

content::content(show_request request, const chip_info &chip, const led_panel &panel,
		 const time_zones &zones, instant started, content_time time)
	: request_(with_checked_options(std::move(request), zones)),
	  area_(options().area_on(panel)), prefix_(visible_text(options().text("prefix"))),
	  prefix_digits_(lay_out_prefix(prefix_, area_)),
	  rest_(area_after(prefix_digits_, area_, *request_.kind)),
	  painter_(request_.kind->make_painter({ request_, options(), rest_, chip, zones })),
	  time_(time), started_(started), blinks_from_(started), colon_blinks_from_(started)
{
	const milliseconds length = running_time();
	const milliseconds timeout = options().time("timeout_ms");

	if (length > 0ms)
		done_at_ = time_after(started_, length);
	if (timeout > 0ms)
		times_out_at_ = time_after(started_, timeout);
}

/// 0 if it goes on for ever.
milliseconds content::running_time() const
{
	const unsigned repeat = options().integer("repeat");

	if (const auto own_length = painter_->running_time(repeat))
		return *own_length;
	if (repeat == 0)
		return 0ms;

	const milliseconds step = options().time("scroll_ms");
	const std::int64_t width = rest_.width;
	const picture first = painter_->draw(time_to_paint({ started_, {} }));
	const std::int64_t length = std::ssize(first.digits);

	if (length <= width)
		return repeat * area_.width * step;
	// The last pass is over when the text has left; the others include its way back in.
	return (repeat * (length + width) - width) * step;
}

std::optional<nanoseconds> content::countdown_left(instant now) const
{
	if (request_.kind != &kinds::timer || request_.value == 0)
		return std::nullopt;
	return done_at_ - time_.to_own_time({ now, {} }).steady;
}

bool content::has_end() const
{
	// A longer one only guards against the death of a sender that keeps renewing its content.
	constexpr auto longest_real_timeout = 10min;

	return done_at() != never || times_out_at_ <= started_ + longest_real_timeout;
}

/// Whether both have the same scroll or animation.
bool content::moves_like(const content &other) const
{
	return request_.kind == other.request_.kind &&
	       painter_->subject() == other.painter_->subject() &&
	       request_.frames == other.request_.frames &&
	       request_.frame_ms == other.request_.frame_ms &&
	       options().time("scroll_ms") == other.options().time("scroll_ms") &&
	       rest_.width == other.rest_.width;
}

void content::take_phase_from(const content &before)
{
	if (request_.kind->starts_afresh || request_.began || options().integer("repeat") != 0)
		return;

	// How far the pauses of the old content had put it behind.
	const nanoseconds lag = started_ - before.time_.to_own_time({ started_, {} }).steady;

	if (before.options().flag("blink_colon"))
		colon_blinks_from_ = before.colon_blinks_from_ + lag;
	if (options().time("blink_ms") == before.options().time("blink_ms"))
		blinks_from_ = before.blinks_from_;
	if (moves_like(before))
		time_.head_start = started_ - lag - before.moves_from();
}

paint_time content::time_to_paint(const moment &now) const
{
	return { time_.to_own_time(now), started_, moves_from() };
}

std::string content::text(const moment &now) const
{
	return prefix_ + painter_->text(time_to_paint(now));
}

instant content::pass_ends_at(const moment &now) const
{
	const std::int64_t width = rest_.width;
	const std::int64_t length = std::ssize(painter_->draw(time_to_paint(now)).digits);

	if (length <= width)
		return now.steady;

	const milliseconds step = options().time("scroll_ms");
	const instant first_end = moves_from() + length * step;

	if (now.steady <= first_end)
		return first_end;

	// Each later pass includes the way back in. A pass that ends just now is not over yet.
	return count_steps(first_end, now.steady - 1ns, (length + width) * step).next_at;
}

picture content::draw(const moment &now) const
{
	const paint_time time = time_to_paint(now);
	picture shown = painter_->draw(time);

	blink_colons(shown, time.now.steady);
	scroll(shown, time.now.steady);
	shown.digits.insert(shown.digits.begin(), prefix_digits_.begin(), prefix_digits_.end());
	shown.text.insert(0, prefix_);
	shown.changes_at = time_.to_real_time(shown.changes_at);
	blink(shown, now);
	return shown;
}

/// They are lit for the first half of each second, and all through a pause.
void content::blink_colons(picture &shown, instant own_now) const
{
	const auto has_colon = [](digit_parts cell) { return colon_parts(cell) != 0; };

	if (!options().flag("blink_colon") || is_paused())
		return;
	if (std::none_of(shown.digits.begin(), shown.digits.end(), has_colon))
		return;

	const nanoseconds phase = shown.colon_phase.value_or(own_now - colon_blinks_from_);

	if (phase % 1s >= colon_blink)
		for (auto &cell : shown.digits)
			cell = without_parts(cell, colon_parts(cell));
	shown.changes_at = std::min(shown.changes_at, own_now + colon_blink - phase % colon_blink);
}

/// Cuts long text down to the part in view. It leaves to the left, and comes back from the right.
void content::scroll(picture &shown, instant own_now) const
{
	const std::size_t width = rest_.width;
	const std::size_t length = shown.digits.size();

	if (length <= width)
		return;

	const step_count steps = count_steps(moves_from(), own_now, options().time("scroll_ms"));
	digit_row window(width);

	for (std::size_t digit = 0; digit < width; digit++) {
		// After the text come as many blanks as there are digits.
		const auto source =
			static_cast<std::size_t>((steps.passed + digit) % (length + width));

		if (source < length)
			window[digit] = shown.digits[source];
	}
	// If the last digit has no dot, that one shows a step later.
	if (rest_.has_dots() && !rest_.has_dot(width - 1))
		window.back() &= seven_segments;
	shown.digits = std::move(window);
	shown.changes_at = std::min(shown.changes_at, steps.next_at);
}

/// The option `blink_ms`, and a clock that has not been set.
void content::blink(picture &shown, const moment &now) const
{
	const bool is_unset_clock =
		request_.kind == &kinds::clock && request_.value == 0 && !now.is_wall_set();
	const milliseconds period = is_unset_clock ? unset_clock_blink : options().time("blink_ms");

	if (period == 0ms)
		return;

	const step_count steps = count_steps(blinks_from_, now.steady, period);
	const bool is_lit = steps.passed % 2 == 0;

	shown.changes_at = std::min(shown.changes_at, steps.next_at);
	if (is_lit)
		return;
	if (is_unset_clock || !options().has("blink_digits")) {
		shown.digits.assign(shown.digits.size(), 0);
		shown.ram = {};
		return;
	}
	// A colon stands between two digits, and belongs to neither.
	for (const auto digit : options().digits("blink_digits")) {
		digit_parts &cell = shown.digits[digit];
		digit_parts stays_lit = colon_parts(cell);

		if (area_.has_colon(digit) && !area_.has_dot(digit))
			stays_lit |= mark_bit;
		cell &= stays_lit;
	}
}

} // namespace tm163x
