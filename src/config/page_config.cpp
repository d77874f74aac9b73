// SPDX-License-Identifier: MIT

#include "tm163x/config/page_config.hpp"

#include <cmath>

#include "tm163x/parse/typed_number.hpp"

namespace tm163x {

request with_value(const page_config &page, const std::string &line)
{
	request asked = page.shown;

	if (asked.kind == content_kind::text)
		asked.text = visible_text(line);
	else if (asked.kind == content_kind::level)
		asked.value = parse_level(line, page.scale).value;
	else
		asked.value = parse_number(line).value * page.scale;

	if (asked.text.size() > max_text_bytes)
		throw bad_value(line, "short enough; the limit is " +
					      std::to_string(max_text_bytes) + " bytes");
	if (!std::isfinite(asked.value))
		throw bad_value(line, "a finite number");
	return asked;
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
