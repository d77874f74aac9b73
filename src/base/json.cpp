// SPDX-License-Identifier: MIT

#include "tm163x/base/json.hpp"

#include <new>

#include <json-c/json_object.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// json-c fails to make a value only when it is out of memory.
std::shared_ptr<json_object> take_ownership(json_object *value)
{
	if (!value)
		throw std::bad_alloc();
	return { value, json_object_put };
}

json_object *new_string(const std::string &text)
{
	// This leaves no NUL to cut the string short.
	return json_object_new_string(valid_utf8(text).c_str());
}

/// JSON allows DEL and U+0080 to U+009F raw, and json-c leaves them so, but a terminal would obey
/// them. They can only be inside a string, where an escape means the same.
std::string escape_high_controls(std::string_view text)
{
	std::string result;

	for (const char32_t character : decode_utf8(text)) {
		if (character >= 0x7f && character <= 0x9f)
			result += fmt::format("\\u{:04x}", static_cast<unsigned>(character));
		else
			result += encode_utf8({ &character, 1 });
	}
	return result;
}

} // namespace

json::json(const std::string &value) : node_(take_ownership(new_string(value))) {}

json::json(bool value) : node_(take_ownership(json_object_new_boolean(value))) {}

json::node json::new_signed(std::int64_t value)
{
	return take_ownership(json_object_new_int64(value));
}

json::node json::new_unsigned(std::uint64_t value)
{
	return take_ownership(json_object_new_uint64(value));
}

json::node json::new_array()
{
	return take_ownership(json_object_new_array());
}

json::node json::new_object()
{
	return take_ownership(json_object_new_object());
}

void json::add_item(const json &item)
{
	if (json_object_array_add(node_.get(), item.node_.get()) < 0)
		throw std::bad_alloc();
	// The array has taken over one reference, and the item still needs its own.
	json_object_get(item.node_.get());
}

void json::add_member(const std::string &name, const json &value)
{
	if (json_object_object_add(node_.get(), valid_utf8(name).c_str(), value.node_.get()) < 0)
		throw std::bad_alloc();
	// The object has taken over one reference, and the value still needs its own.
	json_object_get(value.node_.get());
}

std::string json::text() const
{
	const char *text = json_object_to_json_string_ext(
		node_.get(), JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE);

	if (!text)
		throw std::bad_alloc();
	return escape_high_controls(text);
}

} // namespace tm163x
