// SPDX-License-Identifier: MIT

#include "tm163x/toml/text_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/encoding.hpp"
#include "tm163x/toml/tokens.hpp"

namespace tm163x {
namespace {

std::string_view without_byte_order_marks(std::string_view text)
{
	constexpr std::string_view mark = "\ufeff";

	while (text.starts_with(mark))
		text.remove_prefix(mark.size());
	return text;
}

/// Each CRLF, and each CR by itself, becomes LF.
std::string with_unix_line_ends(std::string_view text)
{
	std::string result;

	for (; !text.empty(); text.remove_prefix(1)) {
		if (text.starts_with("\r\n"))
			continue;
		result += text.front() == '\r' ? '\n' : text.front();
	}
	return result;
}

/// The number of the line on which @p text ends.
std::size_t last_line_number(std::string_view text)
{
	return 1 + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

std::string_view without_quotes(std::string_view string)
{
	const char quote = string.front();

	while (string.starts_with(quote))
		string.remove_prefix(1);
	while (string.ends_with(quote))
		string.remove_suffix(1);
	return string;
}

/// Warns of the first string that was likely misread. What a comment says does not matter.
void check_code_page(std::string_view raw, source_file &file)
{
	std::size_t at = 0;

	while (at < raw.size()) {
		const std::string_view rest = raw.substr(at);

		if (starts_with_comment(rest)) {
			at += leading_comment(rest).size();
		} else if (starts_with_string(rest)) {
			const std::string_view string = leading_string(rest);
			const std::string warning = code_page_warning(without_quotes(string));

			if (!warning.empty()) {
				file.warn(last_line_number(raw.substr(0, at)), warning);
				return;
			}
			at += string.size();
		} else {
			at++;
		}
	}
}

} // namespace

std::string decode_text_file(std::string_view raw, source_file &file)
{
	const encoding saved_as = detect_encoding(raw);
	const decoded_text decoded = decode(raw, saved_as);
	std::string text = with_unix_line_ends(without_byte_order_marks(decoded.text));

	if (!decoded.whole)
		throw config_error(
			file.name, last_line_number(text),
			fmt::format("this is not {} text; save the file as UTF-8", saved_as.name));
	if (saved_as.width == 1)
		check_code_page(with_unix_line_ends(raw), file);
	return text;
}

} // namespace tm163x
