// SPDX-License-Identifier: MIT

// Raw segments: a byte for each digit.

#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

std::unique_ptr<painter> make_segments_painter(const painter_input &input)
{
	const std::vector<bytes> &frames = input.request.frames;

	check_frames(frames, input.area.width, "digits");
	return make_still_painter(draw_segments(frames.front(), input.area, input.options.side()));
}

} // namespace

const content_kind kinds::segments{
	.name = "segments",
	// SetSegments takes no options, so a client sends an animation of one frame.
	.method = "ShowFrames",
	.arguments = method_arguments::frames_and_time,
	.make_painter = make_segments_painter,
};

} // namespace tm163x
