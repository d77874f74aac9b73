// SPDX-License-Identifier: MIT

#include "tm163x/pages/json_lookup.hpp"

#include <json-c/json.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/json_document.hpp"

namespace tm163x {
namespace {

/// Null stands for JSON's null, so a missing member is an unset result.
std::optional<json_object *> find_member(json_object *parent, const std::string &name)
{
	json_object *member = nullptr;

	if (json_object_is_type(parent, json_type_array)) {
		const auto index = to_number<std::size_t>(name);

		if (!index || *index >= json_object_array_length(parent))
			return std::nullopt;
		return json_object_array_get_idx(parent, *index);
	}
	if (!json_object_object_get_ex(parent, name.c_str(), &member))
		return std::nullopt;
	return member;
}

/// The start of @p value, as JSON, for a message.
std::string quote_json(json_object *value)
{
	return in_quotes(json_object_to_json_string_ext(value, JSON_C_TO_STRING_PLAIN));
}

/// What a path could name next in @p value.
std::string describe_members(json_object *value)
{
	constexpr std::size_t most_names = 12;
	std::vector<std::string> names;

	if (json_object_is_type(value, json_type_array))
		return fmt::format("a list of {}, counted from 0", json_object_array_length(value));
	if (!json_object_is_type(value, json_type_object))
		return "the single value " + quote_json(value);

	json_object_iterator member = json_object_iter_begin(value);
	const json_object_iterator end = json_object_iter_end(value);

	for (; !json_object_iter_equal(&member, &end); json_object_iter_next(&member)) {
		if (names.size() == most_names) {
			names.emplace_back("and more");
			break;
		}
		names.push_back(in_quotes(json_object_iter_peek_name(&member)));
	}
	return names.empty() ? "an empty object" : "an object with " + join(names);
}

} // namespace

std::optional<std::string> look_up_json(const std::string &document, std::string_view path)
{
	const json_tree tree = parse_json(document);
	json_object *value = tree.get();

	for (const auto &name : parse_json_path(path)) {
		const auto member = find_member(value, name);

		if (!member)
			throw bad_value(fmt::format("json {} finds no {} in {}; it got {}",
						    in_quotes(path), in_quotes(name),
						    describe_members(value), in_quotes(document)));
		value = *member;
	}
	if (!value)
		return std::nullopt;
	if (json_object_is_type(value, json_type_object) ||
	    json_object_is_type(value, json_type_array))
		throw bad_value(fmt::format("json {} finds {}; add a dot and one of those",
					    in_quotes(path), describe_members(value)));
	return json_object_get_string(value);
}

} // namespace tm163x
