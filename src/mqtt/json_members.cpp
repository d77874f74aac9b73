// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/json_members.hpp"

#include <json-c/json.h>

#include "tm163x/parse/json_document.hpp"

namespace tm163x::mqtt {
namespace {

/// For a list or an object, this is its JSON.
std::string text_of(json_object *value)
{
	if (!value)
		return "null";
	if (!json_object_is_type(value, json_type_string))
		return json_object_get_string(value);
	// A string may have a NUL in it.
	return { json_object_get_string(value),
		 static_cast<std::size_t>(json_object_get_string_len(value)) };
}

json_member to_member(const char *name, json_object *value)
{
	json_member member{ .name = name,
			    .is_list = json_object_is_type(value, json_type_array) != 0 };

	if (member.is_list) {
		for (std::size_t index = 0; index < json_object_array_length(value); index++)
			member.items.push_back(text_of(json_object_array_get_idx(value, index)));
	} else if (value && !json_object_is_type(value, json_type_object)) {
		member.value = text_of(value);
	}
	return member;
}

} // namespace

const std::string &json_member::text() const
{
	if (!value)
		throw bad_value("it must be a single value, and not null, a list or an object");
	return *value;
}

std::vector<json_member> read_json_members(const std::string &document)
{
	const json_tree tree = parse_json(document);
	std::vector<json_member> members;

	if (!json_object_is_type(tree.get(), json_type_object))
		throw bad_value(document, "a JSON object, which starts with {");

	json_object_iterator member = json_object_iter_begin(tree.get());
	const json_object_iterator end = json_object_iter_end(tree.get());

	for (; !json_object_iter_equal(&member, &end); json_object_iter_next(&member))
		members.push_back(to_member(json_object_iter_peek_name(&member),
					    json_object_iter_peek_value(&member)));
	return members;
}

} // namespace tm163x::mqtt
