// SPDX-License-Identifier: MIT

// A number, with as many decimals as fit.

#include "tm163x/base/unicode.hpp"
#include "tm163x/display/content/painter.hpp"
#include "tm163x/display/number_format.hpp"

namespace tm163x {
namespace {

void check_number_options(const show_request &request)
{
	const show_options options(request);

	if (options.integer("base") != 10 && options.integer("decimals") > 0)
		throw bad_option({ "decimals", "needs base 10" });
}

std::unique_ptr<painter> make_number_painter(const painter_input &input)
{
	const show_options &options = input.options;
	const region &area = input.area;
	const number_format format{ .decimals = options.integer_if_given("decimals"),
				    .zero_pad = options.flag("zero_pad"),
				    .base = options.integer("base"),
				    .suffix = visible_text(options.text("suffix")) };

	if (!fits("0" + shortest_suffix(format.suffix, area), area))
		throw bad_option({ "suffix", "leaves no digit for the number" });

	const std::string text = format_number(input.request.value, format, area);

	return make_still_painter(draw_text(text, area, options.side()));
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
