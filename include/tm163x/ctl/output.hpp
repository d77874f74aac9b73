// SPDX-License-Identifier: MIT
#pragma once

#include <concepts>
#include <map>
#include <string>
#include <vector>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/client/failure.hpp"

namespace tm163x::ctl {

/// Writes @p text and a newline to standard output, at once.
void print_line(const std::string &text);

/// One line on standard error, after the program's name.
void print_notice(const std::string &text);
/// Questions go to standard error, so that standard output is just the result.
void prompt(const std::string &text);

/// Prints @p error on standard error, and returns its exit code.
int report(const failure &error, bool as_json);

/// A value as JSON text, on one line.
class json {
public:
	json(const std::string &value) : text_(string_literal(value)) {}
	json(const char *value) : text_(string_literal(value)) {}
	json(bool value) : text_(value ? "true" : "false") {}

	template <std::integral Number>
	json(Number value) : text_(std::to_string(value))
	{
	}

	template <typename Item>
	json(const std::vector<Item> &items)
	{
		for (const auto &item : items)
			text_ += (text_.empty() ? "" : ",") + json(item).text_;
		text_ = '[' + text_ + ']';
	}

	template <typename Value>
	json(const std::map<std::string, Value> &members)
	{
		for (const auto &[name, value] : members)
			text_ += (text_.empty() ? "" : ",") + string_literal(name) + ':' +
				 json(value).text_;
		text_ = '{' + text_ + '}';
	}

	const std::string &text() const { return text_; }

private:
	std::string text_;
};

using json_object = std::map<std::string, json>;

inline void print_json(const json_object &object)
{
	print_line(json(object).text());
}

} // namespace tm163x::ctl
