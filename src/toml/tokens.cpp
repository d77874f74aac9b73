// SPDX-License-Identifier: MIT

#include "tm163x/toml/tokens.hpp"

#include <string>

namespace tm163x {

bool starts_with_comment(std::string_view text)
{
	return text.starts_with('#');
}

bool starts_with_string(std::string_view text)
{
	return text.starts_with('"') || text.starts_with('\'');
}

std::string_view leading_comment(std::string_view text)
{
	return text.substr(0, text.find('\n'));
}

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

} // namespace tm163x
