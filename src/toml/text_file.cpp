// SPDX-License-Identifier: MIT

#include "tm163x/toml/text_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/encoding.hpp"
#include "tm163x/toml/error.hpp"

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

} // namespace

std::string decode_text_file(std::string_view raw, const std::string &file)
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

} // namespace tm163x
