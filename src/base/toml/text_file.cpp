// SPDX-License-Identifier: MIT

#include <algorithm>

#include "base/toml/syntax_faults.hpp"
#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/toml/syntax.hpp"
#include "tm163x/base/unicode.hpp"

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

/// A comment, a string, or else one character.
std::string_view leading_piece(std::string_view text)
{
	if (starts_with_comment(text))
		return leading_comment(text);
	if (starts_with_string(text))
		return leading_string(text);
	return text.substr(0, 1);
}

/// Every line keeps its number.
std::string without_comments(std::string_view text)
{
	std::string result;

	while (!text.empty()) {
		const std::string_view piece = leading_piece(text);

		if (!starts_with_comment(piece))
			result += piece;
		text.remove_prefix(piece.size());
	}
	return result;
}

/// Warns of the first string that was likely misread. One warning is enough, as there is one fix.
void check_code_page(std::string_view raw, source_file &file)
{
	std::size_t at = 0;

	while (at < raw.size()) {
		const std::string_view piece = leading_piece(raw.substr(at));

		if (starts_with_string(piece)) {
			const std::string warning = code_page_warning(without_quotes(piece));

			if (!warning.empty()) {
				file.warn(last_line_number(raw.substr(0, at)), warning);
				return;
			}
		}
		at += piece.size();
	}
}

std::string decode_whole(std::string_view raw, const std::string &file)
{
	const encoding saved_as = detect_encoding(raw);
	const decoded_text decoded = decode(raw, saved_as);
	std::string text = with_unix_line_ends(without_byte_order_marks(decoded.text));

	if (!decoded.whole)
		throw config_error(
			file, last_line_number(text),
			fmt::format("this is not {} text; save the file as UTF-8", saved_as.name));
	return text;
}

} // namespace

std::string decode_text_file(std::string_view raw, source_file &file)
{
	if (detect_encoding(raw).width > 1 || is_utf8(raw))
		return decode_whole(raw, file.name);

	// The code page is a guess. A comment means nothing, so it must not be able to spoil that.
	const std::string settings = without_comments(with_unix_line_ends(raw));

	check_code_page(settings, file);
	return decode_whole(settings, file.name);
}

} // namespace tm163x
