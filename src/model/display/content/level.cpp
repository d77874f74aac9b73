// SPDX-License-Identifier: MIT

// A bar from 0 to 1, in steps of half a digit.

#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

digit_row level_bar(double level, unsigned digits, alignment side)
{
	constexpr std::uint8_t left_stroke = 0x30;
	constexpr std::uint8_t right_stroke = 0x06;
	const auto strokes = static_cast<std::size_t>(std::lround(level * 2 * digits));
	const bool ends_in_half_a_digit = strokes % 2 == 1;
	digit_row cells(strokes / 2, left_stroke | right_stroke);

	if (ends_in_half_a_digit && side == alignment::right)
		cells.insert(cells.begin(), right_stroke);
	else if (ends_in_half_a_digit)
		cells.push_back(left_stroke);
	return align(std::move(cells), digits, side);
}

std::unique_ptr<painter> make_level_painter(const painter_input &input)
{
	const double level = input.request.value;

	if (std::isnan(level) || level < 0 || level > 1)
		throw bad_request(fmt::format("the value of a bar must be 0 to 1, not {}", level));
	return make_still_painter({ level_bar(level, input.area.width, input.options.side()) });
}

} // namespace

const content_kind kinds::level{
	.name = "level",
	.method = "ShowLevel",
	.arguments = method_arguments::real_number,
	.make_painter = make_level_painter,
	.in_pages = true,
};

} // namespace tm163x
