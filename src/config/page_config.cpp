// SPDX-License-Identifier: MIT

#include "tm163x/config/page_config.hpp"

#include <cmath>

#include "tm163x/parse/typed_number.hpp"

namespace tm163x {

show_request with_value(const page_config &page, const std::string &line)
{
	show_request request = page.shown;

	if (request.kind == &kinds::text)
		request.text = visible_text(line);
	else if (request.kind == &kinds::level)
		request.value = parse_level(line, page.scale).value;
	else
		request.value = parse_number(line).value * page.scale;

	if (request.text.size() > max_text_bytes)
		throw bad_value(line, "short enough; the limit is " +
					      std::to_string(max_text_bytes) + " bytes");
	if (!std::isfinite(request.value))
		throw bad_value(line, "a finite number");
	return request;
}

std::string describe_source(const page_config &page)
{
	if (page.source == page_source::fixed)
		return "a fixed value";
	if (page.source == page_source::file || page.source == page_source::command)
		return (page.source == page_source::file ? "file " : "command ") +
		       in_quotes(page.argument);
	return std::string(page_source_names.at(static_cast<std::size_t>(page.source)));
}

} // namespace tm163x
