// SPDX-License-Identifier: MIT

// Scans TOML without toml++, for what would crash that library.

#include <algorithm>
#include <cctype>
#include <string>

#include "base/toml/syntax_faults.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

bool is_one_of(char c, std::string_view set)
{
	return set.find(c) != set.npos;
}

/// The first character of @p text that is not in @p skipped, or NUL if there is none.
char first_other_than(std::string_view text, std::string_view skipped)
{
	const auto at = text.find_first_not_of(skipped);

	return at == text.npos ? '\0' : text[at];
}

bool starts_with_comment(std::string_view text)
{
	return text.starts_with('#');
}

bool starts_with_string(std::string_view text)
{
	return text.starts_with('"') || text.starts_with('\'');
}

/// The comment that @p text starts with, without the end of its line.
std::string_view leading_comment(std::string_view text)
{
	return text.substr(0, text.find('\n'));
}

/// The string that @p text starts with, quotes included.
std::string_view leading_string(std::string_view text)
{
	const char quote = text.front();
	const std::string three_quotes(3, quote);
	const bool is_multiline = text.starts_with(three_quotes);

	for (std::size_t i = is_multiline ? 3 : 1; i < text.size(); i++) {
		if (text[i] == '\\' && quote == '"') {
			// The next character is escaped, so it ends nothing.
			i++;
		} else if (is_multiline) {
			// The string's own last characters may be quotes too.
			if (text.substr(i).starts_with(three_quotes))
				return text.substr(0, text.find_first_not_of(quote, i));
		} else if (text[i] == quote) {
			return text.substr(0, i + 1);
		} else if (text[i] == '\n') {
			return text.substr(0, i);
		}
	}
	return text;
}

bool may_be_a_date(std::string_view value)
{
	for (std::size_t i = 1; i < value.size(); i++) {
		const bool follows_exponent = is_one_of(value[i - 1], "eE");

		if (value[i] == ':' || (value[i] == '-' && !follows_exponent))
			return true;
	}
	return false;
}

/// In a string of several lines, a backslash skips the white space after it.
bool has_backslash_before_non_ascii(std::string_view string)
{
	for (std::size_t i = 0; i < string.size(); i++) {
		if (string[i] != '\\')
			continue;
		i++;
		if (is_beyond_ascii(first_other_than(string.substr(i), " \t\r\n")))
			return true;
	}
	return false;
}

bool starts_with_a_name(std::string_view text)
{
	const char first = first_other_than(text, " \t");

	return std::isalnum(static_cast<unsigned char>(first)) || is_one_of(first, "-_\"'");
}

/// A comment, a string, a value without quotes, or else one character.
std::string_view next_token(std::string_view text, bool in_key)
{
	constexpr std::string_view value_ends = " \t\r\n]},#";
	const char first = text.front();

	if (starts_with_comment(text))
		return leading_comment(text);
	if (starts_with_string(text))
		return leading_string(text);
	if (in_key || first == '[' || first == '{' || is_one_of(first, value_ends))
		return text.substr(0, 1);
	return text.substr(0, text.find_first_of(value_ends));
}

/// Follows just enough of the grammar to know whether a key or a value comes next.
class scanner {
public:
	bool in_key() const { return in_key_; }

	bool is_too_deep() const
	{
		return open_brackets_.size() > max_nesting || dots_in_key_ > max_nesting;
	}

	/// Why toml++ must not be given @p token, if it must not. @p rest is the text after it.
	std::optional<std::string> complaint_about(std::string_view token,
						   std::string_view rest) const
	{
		if (token.starts_with(R"(""")") && has_backslash_before_non_ascii(token))
			return "only ASCII may follow a backslash";
		if (starts_with_comment(token) || starts_with_string(token))
			return std::nullopt;
		if (std::any_of(token.begin(), token.end(), is_beyond_ascii))
			return "a character beyond ASCII must be in quotes";
		if (token == "}" && !in_inline_table())
			return "this } closes nothing";
		if (!in_key_ && may_be_a_date(token))
			return "a date or a time must be in quotes";

		const bool is_first_of_two_brackets =
			open_brackets_.empty() && rest.starts_with('[');

		if (token == "[" && in_key_ && !is_first_of_two_brackets &&
		    !starts_with_a_name(rest))
			return "a table needs a name";
		return std::nullopt;
	}

	void move_past(std::string_view token)
	{
		const char first = token.front();

		if (first == '[' || first == '{')
			open_brackets_ += first;
		else if ((first == ']' || first == '}') && !open_brackets_.empty())
			open_brackets_.pop_back();

		const bool starts_inline_entry =
			first == '{' || (first == ',' && in_inline_table());
		const bool starts_line = first == '\n' && open_brackets_.empty();

		if (starts_inline_entry || starts_line) {
			in_key_ = true;
			dots_in_key_ = 0;
		} else if (first == '=' || first == '}') {
			in_key_ = false;
		}
		if (in_key_ && first == '.')
			dots_in_key_++;
	}

private:
	bool in_inline_table() const { return open_brackets_.ends_with('{'); }

	/// Each [ and { that is not closed yet, the innermost last.
	std::string open_brackets_;
	/// Each dot of a key is one more level of tables.
	std::size_t dots_in_key_ = 0;
	bool in_key_ = true;
};

} // namespace

std::optional<syntax_fault> precheck(std::string_view text)
{
	scanner position;
	std::size_t line = 1;

	while (!text.empty()) {
		const std::string_view token = next_token(text, position.in_key());

		text.remove_prefix(token.size());
		if (const auto complaint = position.complaint_about(token, text))
			return syntax_fault{ line, syntax_cause::other, *complaint };
		position.move_past(token);
		if (position.is_too_deep())
			return syntax_fault{ line, syntax_cause::too_deep,
					     "this is nested more than " +
						     std::to_string(max_nesting) +
						     " deep, which no setting needs" };
		line += static_cast<std::size_t>(std::count(token.begin(), token.end(), '\n'));
	}
	return std::nullopt;
}

} // namespace tm163x
