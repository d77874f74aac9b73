// SPDX-License-Identifier: MIT

#include "tm163x/parse/json.hpp"

#include <algorithm>
#include <memory>

#include <json-c/json.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// It is null for the document `null`.
using json_tree = std::unique_ptr<json_object, int (*)(json_object *)>;

/// Parses @p text, which stands for @p document.
json_tree parse_with_flags(const std::string &text, int flags, const std::string &document)
{
	// json-c counts a single value as a level too.
	const std::unique_ptr<json_tokener, decltype(&json_tokener_free)> parser(
		json_tokener_new_ex(max_json_depth + 1), json_tokener_free);

	if (!parser)
		throw std::bad_alloc();
	json_tokener_set_flags(parser.get(), flags);

	// The NUL at the end tells json-c that no more will come.
	json_tree tree(json_tokener_parse_ex(parser.get(), text.c_str(),
					     static_cast<int>(text.size() + 1)),
		       json_object_put);
	const json_tokener_error error = json_tokener_get_error(parser.get());

	if (error != json_tokener_success)
		throw bad_value(document, fmt::format("JSON: {} after {} bytes",
						      json_tokener_error_desc(error),
						      json_tokener_get_parse_end(parser.get())));
	return tree;
}

/// The string that @p text starts with, or else the word or number, or else one character.
std::string_view next_token(std::string_view text)
{
	constexpr std::string_view punctuation = "{}[],:\"' \t\r\n";
	const char first = text.front();
	std::size_t end = 1;

	if (punctuation.find(first) == text.npos)
		return text.substr(0, text.find_first_of(punctuation));
	// json-c lets the name of a member stand in single quotes.
	if (first != '"' && first != '\'')
		return text.substr(0, 1);
	while (end < text.size() && text[end] != first)
		end += text[end] == '\\' ? 2 : 1;
	return text.substr(0, end + 1);
}

/// json-c refuses the whole document for nan, and cuts or refuses a whole number beyond 64 bits.
bool is_beyond_json_c(std::string_view token)
{
	constexpr std::size_t safe_digits = 18;

	if (token.starts_with('-'))
		token.remove_prefix(1);
	if (token.size() > safe_digits)
		return token.find_first_not_of("0123456789") == token.npos;

	const std::string word = lowercase(token);

	return word == "nan" || word == "inf" || word == "infinity";
}

/// Checks the limits, and makes a string of each number that json-c cannot take.
std::string prepare_for_json_c(std::string_view document)
{
	std::string prepared;
	std::size_t depth = 0;
	std::size_t objects = 0;

	while (!document.empty()) {
		const std::string_view token = next_token(document);

		if (token == "{" || token == "[")
			depth++;
		else if ((token == "}" || token == "]") && depth > 0)
			depth--;
		if (token == "{")
			objects++;
		if (depth > max_json_depth)
			throw bad_value(fmt::format("the JSON is nested more than {} deep",
						    max_json_depth));
		if (objects > max_json_objects)
			throw bad_value(fmt::format(
				"the JSON has more than {} objects; have the source give less",
				max_json_objects));
		if (is_beyond_json_c(token))
			prepared += fmt::format("\"{}\"", token);
		else
			prepared += token;
		document.remove_prefix(token.size());
	}
	return prepared;
}

/// @p document must be UTF-8. Throws bad_value.
json_tree parse_json(const std::string &document)
{
	const std::string text = prepare_for_json_c(document);

	if (std::none_of(text.begin(), text.end(), is_beyond_ascii))
		return parse_with_flags(text, JSON_TOKENER_STRICT, document);

	// Where char is signed, the strict mode of json-c 0.18 takes every byte beyond ASCII for a
	// control character. So the strict check is made on a copy that has none.
	std::string ascii_copy = text;

	std::replace_if(ascii_copy.begin(), ascii_copy.end(), is_beyond_ascii, '?');
	parse_with_flags(ascii_copy, JSON_TOKENER_STRICT, document);
	return parse_with_flags(text, 0, document);
}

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

json_document::json_document(const std::string &text) : root_(parse_json(text)) {}

json_value json_document::find(std::string_view path) const
{
	using enum json_value::type;

	const auto names = path.empty() ? std::vector<std::string>{} : parse_json_path(path);
	json_object *value = root_.get();

	for (const std::string &name : names) {
		if (!value)
			return { null_on_the_way,
				 "null in place of what holds " + in_quotes(name) };

		const auto member = find_member(value, name);

		if (!member)
			return { missing, fmt::format("no {} in {}", in_quotes(name),
						      describe_members(value)) };
		value = *member;
	}
	switch (json_object_get_type(value)) {
	case json_type_null:
		return { null };
	case json_type_int:
	case json_type_double:
		return { number, text_of(value) };
	case json_type_array:
	case json_type_object:
		return { list_or_object, describe_members(value) };
	default:
		return { text, text_of(value) };
	}
}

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

} // namespace tm163x
