// SPDX-License-Identifier: MIT

// Text, which scrolls if it is long.

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

std::unique_ptr<painter> make_text_painter(const painter_input &input)
{
	const std::string &given = input.request.text;

	if (given.size() > max_text_bytes)
		throw bad_request(fmt::format("in UTF-8 the text has {} bytes; the limit is {}",
					      given.size(), max_text_bytes));

	std::string text = visible_text(given);

	while (text.ends_with('\n') || text.ends_with('\r'))
		text.pop_back();
	return make_still_painter(draw_text(text, input.area, input.options.side()));
}

} // namespace

const content_kind kinds::text{
	.name = "text",
	.method = "ShowText",
	.arguments = method_arguments::text,
	.make_painter = make_text_painter,
	.in_pages = true,
};

} // namespace tm163x
