// SPDX-License-Identifier: MIT

#include "tm163x/parse/json_document.hpp"

#include <algorithm>

#include <json-c/json.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/parse/json_path.hpp"

namespace tm163x {

namespace {

/// Parses @p text, which stands for @p document.
json_tree parse_with_flags(const std::string &text, int flags, const std::string &document)
{
	const std::unique_ptr<json_tokener, decltype(&json_tokener_free)> parser(
		json_tokener_new_ex(max_json_depth), json_tokener_free);

	if (!parser)
		throw std::bad_alloc();
	json_tokener_set_flags(parser.get(), flags);

	// The NUL at the end tells json-c that no more will come.
	json_tree tree(json_tokener_parse_ex(parser.get(), text.c_str(),
					     static_cast<int>(text.size() + 1)),
		       json_object_put);
	const json_tokener_error error = json_tokener_get_error(parser.get());

	if (error == json_tokener_error_depth)
		throw bad_value(
			fmt::format("the JSON is more than {} levels deep", max_json_depth));
	if (error != json_tokener_success)
		throw bad_value(document, fmt::format("JSON: {} after {} bytes",
						      json_tokener_error_desc(error),
						      json_tokener_get_parse_end(parser.get())));
	return tree;
}

} // namespace

json_tree parse_json(const std::string &document)
{
	const auto braces = std::count(document.begin(), document.end(), '{');

	if (static_cast<std::size_t>(braces) > max_json_objects)
		throw bad_value(
			fmt::format("the JSON has more than {} objects; have the source give less",
				    max_json_objects));

	if (std::none_of(document.begin(), document.end(), is_beyond_ascii))
		return parse_with_flags(document, JSON_TOKENER_STRICT, document);

	// Where char is signed, the strict mode of json-c 0.18 takes every byte beyond ASCII for a
	// control character. So the strict check is made on a copy that has none.
	std::string ascii_copy = document;

	std::replace_if(ascii_copy.begin(), ascii_copy.end(), is_beyond_ascii, '?');
	parse_with_flags(ascii_copy, JSON_TOKENER_STRICT, document);
	return parse_with_flags(document, 0, document);
}

} // namespace tm163x
