// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Writing JSON. json-c does the work, and its headers stay out of this one.

#include <concepts>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

/// json-c's type for a value of any kind.
struct json_object;

namespace tm163x {

/// A JSON value. It never changes once it is made, so copies share it.
class json {
public:
	/// Bytes that are not UTF-8 become U+FFFD, here and in the names of members.
	json(const std::string &value);
	json(const char *value) : json(std::string(value)) {}
	json(bool value);

	template <std::signed_integral Number>
	json(Number value) : node_(new_signed(value))
	{
	}

	template <std::unsigned_integral Number>
	json(Number value) : node_(new_unsigned(value))
	{
	}

	template <typename Item>
	json(const std::vector<Item> &items) : node_(new_array())
	{
		for (const auto &item : items)
			add_item(item);
	}

	/// The members are written in the order of the map, which is that of their names.
	template <typename Value>
	json(const std::map<std::string, Value> &members) : node_(new_object())
	{
		for (const auto &[name, value] : members)
			add_member(name, value);
	}

	/// On one line, with no spaces and no raw control character.
	std::string text() const;

private:
	using node = std::shared_ptr<::json_object>;

	static node new_signed(std::int64_t value);
	static node new_unsigned(std::uint64_t value);
	static node new_array();
	static node new_object();

	void add_item(const json &item);
	void add_member(const std::string &name, const json &value);

	node node_;
};

/// The members of an object, by their names.
using json_fields = std::map<std::string, json>;

} // namespace tm163x
