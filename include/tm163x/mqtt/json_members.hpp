// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads a flat JSON object as names and texts, which then go to the parsers of typed values.

#include <optional>
#include <string>
#include <vector>

namespace tm163x::mqtt {

struct json_member {
	std::string name;
	/// A string without its quotes, or a number, true or false as the document has it.
	std::optional<std::string> value{};
	bool is_list = false;
	/// The values of a list, in the same form.
	std::vector<std::string> items{};

	/// The value. Throws bad_value for null, a list or an object.
	const std::string &text() const;
};

/// In the order of @p document, which must be UTF-8. Throws bad_value unless it is an object.
std::vector<json_member> read_json_members(const std::string &document);

} // namespace tm163x::mqtt
