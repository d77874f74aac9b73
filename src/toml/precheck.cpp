// SPDX-License-Identifier: MIT

#include "tm163x/toml/precheck.hpp"

#include <algorithm>
#include <cctype>

namespace tm163x {
namespace {

bool is_one_of(char c, std::string_view set)
{
	return set.find(c) != set.npos;
}

bool beyond_ascii(char c)
{
	return static_cast<unsigned char>(c) >= 0x80;
}

char first_after(std::string_view text, std::string_view skipped)
{
	const auto at = text.find_first_not_of(skipped);

	return at == text.npos ? '\0' : text[at];
}

bool may_be_a_date(std::string_view value)
{
	for (std::size_t i = 1; i < value.size(); i++)
		if (value[i] == ':' || (value[i] == '-' && !is_one_of(value[i - 1], "eE")))
			return true;
	return false;
}

std::size_t string_length(std::string_view text)
{
	const char quote = text.front();
	const std::size_t fence = text.starts_with(std::string(3, quote)) ? 3 : 1;

	for (std::size_t i = fence; i < text.size(); i++) {
		if (text[i] == '\\' && quote == '"')
			i++;
		else if (fence == 1 && (text[i] == quote || text[i] == '\n'))
			return i + (text[i] == quote ? 1 : 0);
		else if (text.substr(i, fence) == text.substr(0, fence))
			return text.find_first_not_of(quote, i);
	}
	return text.size();
}

/// A comment, a string, a value without quotes, or else one character.
std::string_view next_token(std::string_view text, bool in_key)
{
	constexpr std::string_view value_ends = " \t\r\n]},#";
	const char c = text.front();

	if (c == '#')
		return text.substr(0, text.find('\n'));
	if (c == '"' || c == '\'')
		return text.substr(0, string_length(text));
	if (in_key || c == '[' || c == '{' || is_one_of(c, value_ends))
		return text.substr(0, 1);
	return text.substr(0, text.find_first_of(value_ends));
}

/// Follows just enough of the grammar to know whether a key or a value comes next.
class scanner {
public:
	bool in_key() const { return in_key_; }
	bool too_deep() const { return open_.size() > max_nesting || dots_ > max_nesting; }

	/// @p rest is the text after @p token. Returns the complaint, if there is one.
	std::string_view take(std::string_view token, std::string_view rest)
	{
		const char c = token.front();

		if (!is_one_of(c, "#\"'") && std::any_of(token.begin(), token.end(), beyond_ascii))
			return "a character beyond ASCII must be in quotes";
		for (std::size_t i = 0; token.starts_with(R"(""")") && i < token.size(); i++)
			if (token[i] == '\\' &&
			    beyond_ascii(first_after(token.substr(++i), " \t\r\n")))
				return "only ASCII may follow a backslash";
		if (c == '}' && !open_.ends_with('{'))
			return "this } closes nothing";
		if (!in_key_ && !is_one_of(c, "#\"'") && may_be_a_date(token))
			return "a date or a time must be in quotes";
		if (c == '[' && in_key_ && !(open_.empty() && rest.starts_with('['))) {
			const char first = first_after(rest, " \t");

			if (!std::isalnum(static_cast<unsigned char>(first)) &&
			    !is_one_of(first, "-_\"'"))
				return "a table needs a name";
		}
		follow(c);
		return "";
	}

private:
	void follow(char c)
	{
		if (c == '[' || c == '{')
			open_ += c;
		else if ((c == ']' || c == '}') && !open_.empty())
			open_.pop_back();

		if (c == '{' || (c == ',' && open_.ends_with('{')) ||
		    (c == '\n' && open_.empty())) {
			in_key_ = true;
			dots_ = 0;
		} else if (c == '=' || c == '}') {
			in_key_ = false;
		}
		dots_ += in_key_ && c == '.';
	}

	std::string open_;
	std::size_t dots_ = 0;
	bool in_key_ = true;
};

} // namespace

std::optional<syntax_fault> precheck(std::string_view text)
{
	scanner state;
	std::size_t line = 1;

	while (!text.empty()) {
		const std::string_view token = next_token(text, state.in_key());

		text.remove_prefix(token.size());
		if (const auto complaint = state.take(token, text); !complaint.empty())
			return syntax_fault{ line, std::string(complaint) };
		if (state.too_deep())
			return syntax_fault{ line,
					     "this nests more than " + std::to_string(max_nesting) +
						     " deep; no setting does",
					     true };
		line += static_cast<std::size_t>(std::count(token.begin(), token.end(), '\n'));
	}
	return std::nullopt;
}

} // namespace tm163x
