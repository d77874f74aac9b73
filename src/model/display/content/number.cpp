// SPDX-License-Identifier: MIT

// A number, with as many decimals as fit.

#include "model/display/number_format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

void check_number_options(const show_request &request, const time_zones & /*zones*/)
{
	const show_options options(request);

	if (options.integer("base") != 10 && options.integer("decimals") > 0)
		throw bad_option({ "decimals", "needs base 10" });
	if (options.integer("base") != 10 && options.flag("compact"))
		throw bad_option({ "compact", "needs base 10" });
}

bool has_room_for_a_digit(const number_format &format, const region &area)
{
	return fits("0" + shortest_suffix(format.suffix, area), area);
}

std::unique_ptr<painter> make_number_painter(const painter_input &input)
{
	const show_options &options = input.options;
	const region &area = input.area;
	const number_format format{ .decimals = options.integer_if_given("decimals"),
				    .zero_pad = options.flag("zero_pad"),
				    .base = options.integer("base"),
				    .suffix = visible_text(options.text("suffix")),
				    .is_compact = options.flag("compact") };

	if (!has_room_for_a_digit(format, options.area_on(*area.panel)))
		throw bad_option({ "suffix", "leaves no digit for the number" });
	if (!has_room_for_a_digit(format, area))
		throw bad_option({ "prefix", "leaves no digit for the number" });

	const std::string text = format_number(input.request.value, format, area);
	picture still = draw_text(text, area, options.side());

	still.is_too_large = text == std::string(area.width, '-');
	return make_still_painter(std::move(still));
}

} // namespace

const content_kind kinds::number{
	.name = "number",
	.method = "ShowNumber",
	.arguments = method_arguments::real_number,
	.make_painter = make_number_painter,
	.check_options = check_number_options,
	.aligns_right = true,
	.in_pages = true,
};

} // namespace tm163x
