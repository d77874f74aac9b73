// SPDX-License-Identifier: MIT

// An animation of raw segments.

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

class frames_painter final : public painter {
public:
	explicit frames_painter(const painter_input &input)
		: frames_(input.request.frames), frame_time_(input.request.frame_ms),
		  area_(input.area), side_(input.options.side())
	{
	}

	picture draw(const paint_time &time) const override
	{
		const step_count steps = count_steps(time.moves_from, time.now.steady, frame_time_);
		const auto index = static_cast<std::size_t>(steps.passed % frames_.size());
		picture shown = draw_segments(frames_[index], area_, side_);

		if (frames_.size() > 1)
			shown.changes_at = steps.next_at;
		return shown;
	}

	std::optional<milliseconds> running_time(unsigned repeat) const override
	{
		return frame_time_ * std::ssize(frames_) * repeat;
	}

private:
	const std::span<const bytes> frames_;
	const milliseconds frame_time_;
	const region area_;
	const alignment side_;
};

std::unique_ptr<painter> make_frames_painter(const painter_input &input)
{
	const show_request &request = input.request;

	check_frames(request.frames, input.area.width, "digits");
	if (milliseconds(request.frame_ms) < shortest_step)
		throw bad_request(fmt::format("frame_ms must be at least {}, not {}",
					      shortest_step.count(), request.frame_ms));
	return std::make_unique<frames_painter>(input);
}

} // namespace

const content_kind kinds::frames{
	.name = "frames",
	.method = "ShowFrames",
	.arguments = method_arguments::frames_and_time,
	.make_painter = make_frames_painter,
};

} // namespace tm163x
