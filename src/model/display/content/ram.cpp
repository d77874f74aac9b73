// SPDX-License-Identifier: MIT

// The chip's RAM as it is, past the wiring of the board.

#include <algorithm>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

std::unique_ptr<painter> make_ram_painter(const painter_input &input)
{
	const chip_info &chip = input.chip;
	const unsigned grids = input.options.integer("grids");

	check_frames(input.request.frames, chip.ram_size(), "bytes of RAM");
	if (grids > chip.grids)
		throw bad_option({ "grids", fmt::format("must be 1 to {} on a {}, not {}",
							chip.grids, chip.name, grids) });

	const bytes &data = input.request.frames.front();
	picture still;

	std::copy(data.begin(), data.end(), still.ram.begin());
	return make_still_painter(std::move(still));
}

} // namespace

const content_kind kinds::ram{
	.name = "ram",
	.method = "ShowRam",
	.arguments = method_arguments::one_frame,
	.make_painter = make_ram_painter,
	.is_raw_ram = true,
};

} // namespace tm163x
