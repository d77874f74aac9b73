// SPDX-License-Identifier: MIT

// A countdown, or with a length of 0, a stopwatch.

#include <cmath>

#include "model/display/time_text.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

void check_timer_options(const show_request &request, const time_zones & /*zones*/)
{
	const bool counts_up = request.value == 0;
	const unsigned decimals = show_options(request).integer("decimals");

	if (counts_up && show_options(request).flag("add"))
		throw bad_option({ "add", "needs a time of a second or more" });
	if (counts_up)
		refuse_repeat(request);
	if (decimals > 2)
		throw bad_option({ "decimals",
				   fmt::format("must be 0 to 2 for a timer, not {}", decimals) });
}

class timer_painter final : public painter {
public:
	explicit timer_painter(const painter_input &input)
		: length_(std::llround(input.request.value)), area_(input.area),
		  side_(input.options.side()), decimals_(input.options.integer("decimals")),
		  counts_days_(input.options.flag("days"))
	{
	}

	picture draw(const paint_time &time) const override
	{
		const nanoseconds running = time.now.steady - time.started;
		const reading now = read(running);
		picture shown = draw_text(now.text, area_, side_);

		shown.changes_at = time.now.steady + now.lasts;
		shown.colon_phase = running;
		return shown;
	}

	std::optional<milliseconds> running_time(unsigned repeat) const override
	{
		return length_ * std::max(repeat, 1U);
	}

private:
	struct reading {
		std::string text;
		nanoseconds lasts;
	};

	/// With as many of its decimals as fit.
	reading read(nanoseconds running) const
	{
		nanoseconds lasts = 1s - running % 1s;
		const std::chrono::seconds whole_seconds(count(running, 1s));

		if (counts_days_ && whole_seconds >= 48h) {
			const std::string days = fmt::format("{}d", whole_seconds / 24h);

			return { fits(days, area_) ? days : std::string(area_.width, '-'), lasts };
		}
		for (unsigned decimals = decimals_; decimals > 0; decimals--) {
			const nanoseconds tick = decimals == 1 ? 100ms : 10ms;
			const nanoseconds to_next_tick = tick - running % tick;

			if (auto text = format_duration(count(running, tick), decimals, area_))
				return { std::move(*text), std::min(lasts, to_next_tick) };
			// A countdown gains room as it gets shorter: after 1:00 comes 59.99.
			if (format_duration(count(running + tick, tick), decimals, area_))
				lasts = std::min(lasts, to_next_tick);
		}
		return { format_duration(count(running, 1s), area_), lasts };
	}

	/// What to show, in units of @p tick. A countdown rounds up, and so ends as it reaches 0.
	std::uint64_t count(nanoseconds running, nanoseconds tick) const
	{
		const auto passed = static_cast<std::uint64_t>(running / tick);
		const auto total = static_cast<std::uint64_t>(length_ / tick);

		return total == 0 ? passed : total - passed % total;
	}

	const std::chrono::seconds length_;
	const region area_;
	const alignment side_;
	const unsigned decimals_;
	const bool counts_days_;
};

std::unique_ptr<painter> make_timer_painter(const painter_input &input)
{
	const double seconds = input.request.value;

	if (seconds != std::floor(seconds) || seconds < 0 || seconds > UINT32_MAX)
		throw bad_request(fmt::format("a timer cannot run {} seconds", seconds));
	return std::make_unique<timer_painter>(input);
}

} // namespace

const content_kind kinds::timer{
	.name = "timer",
	.method = "ShowTimer",
	.arguments = method_arguments::whole_number,
	.make_painter = make_timer_painter,
	.check_options = check_timer_options,
	.aligns_right = true,
	.in_pages = true,
	.text_changes = true,
	.starts_afresh = true,
};

} // namespace tm163x
