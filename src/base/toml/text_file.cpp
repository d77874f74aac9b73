// SPDX-License-Identifier: MIT

#include <algorithm>

#include "tm163x/base/encoding.hpp"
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

/// One warning is enough, as there is one fix.
void warn_unless_utf8(std::string_view text, source_file &file)
{
	for (std::size_t number = 1; !text.empty(); number++) {
		const std::string_view line = text.substr(0, text.find('\n'));

		if (!is_utf8(line)) {
			file.warn(number,
				  "this is not UTF-8, so it is read as Windows-1252; save it "
				  "as UTF-8");
			return;
		}
		text.remove_prefix(std::min(line.size() + 1, text.size()));
	}
}

} // namespace

std::string decode_text_file(std::string_view raw, source_file &file)
{
	const encoding saved_as = encoding_of(raw);
	const std::string text = to_utf8(raw, saved_as);

	if (saved_as.width == 1)
		warn_unless_utf8(with_unix_line_ends(raw), file);
	return with_unix_line_ends(without_byte_order_marks(text));
}

} // namespace tm163x
