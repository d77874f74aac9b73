// SPDX-License-Identifier: MIT

#include "tm163x/model/display/content/painter.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

class still_painter final : public painter {
public:
	explicit still_painter(picture still) : still_(std::move(still)) {}

	picture draw(const paint_time & /*time*/) const override { return still_; }
	std::string text(const paint_time & /*time*/) const override { return still_.text; }
	std::string_view subject() const override { return still_.text; }

private:
	const picture still_;
};

} // namespace

std::unique_ptr<painter> make_still_painter(picture still)
{
	return std::make_unique<still_painter>(std::move(still));
}

picture draw_text(const std::string &text, const region &area, alignment side)
{
	return { lay_out(text, area, side), valid_utf8(text) };
}

picture draw_segments(const bytes &segments, const region &area, alignment side)
{
	return { align({ segments.begin(), segments.end() }, area.width, side) };
}

void check_frames(const std::vector<bytes> &frames, std::size_t longest, const char *unit)
{
	if (frames.empty() || frames.size() > max_frames)
		throw bad_request(fmt::format("there are {} frames; give 1 to {}", frames.size(),
					      max_frames));
	for (const auto &frame : frames)
		if (frame.size() > longest)
			throw bad_request(fmt::format("{} bytes are too many; there are {} {}",
						      frame.size(), longest, unit));
}

void refuse_repeat(const show_request &request)
{
	if (show_options(request).integer("repeat") != 0)
		throw bad_option(
			{ "repeat", "needs content that comes to an end; use", "timeout_ms" });
}

} // namespace tm163x
