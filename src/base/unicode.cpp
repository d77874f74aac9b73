// SPDX-License-Identifier: MIT

#include "tm163x/base/unicode.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <utf8proc.h>

#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

/// Takes one character off the front; a bad byte gives -1.
utf8proc_int32_t take_character(std::string_view &text)
{
	utf8proc_int32_t c = static_cast<unsigned char>(text.front());

	if (c < 0x80) {
		text.remove_prefix(1);
		return c;
	}

	const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()),
					   static_cast<utf8proc_ssize_t>(text.size()), &c);

	text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
	return size > 0 ? c : -1;
}

/// D-Bus takes no bad byte, no NUL and no non-character.
bool can_be_sent(utf8proc_int32_t c)
{
	return c > 0 && (c < 0xfdd0 || c > 0xfdef) && (c & 0xfffe) != 0xfffe;
}

bool is_control(char32_t c)
{
	return c < 0x20 || (c >= 0x7f && c < 0xa0);
}

/// The length of the ECMA-48 escape sequence that @p text starts with; 0 if it has no whole one.
std::size_t escape_length(std::u32string_view text)
{
	const auto skip = [&](std::size_t at, char32_t least, char32_t most) {
		while (at < text.size() && text[at] >= least && text[at] <= most)
			at++;
		return at;
	};

	if (text.size() < 2 || text[0] != U'\033')
		return 0;
	// A window title or a link runs up to a bell, or to the sequence ESC \.
	if (text[1] == U']')
		if (const auto end = text.find_first_of(U"\a\033", 2); end != text.npos)
			return end + (text[end] == U'\a');

	const bool has_parameters = text[1] == U'[';
	const std::size_t end = skip(has_parameters ? skip(2, U'0', U'?') : 1, U' ', U'/');

	return skip(end, has_parameters ? U'@' : U'0', U'~') > end ? end + 1 : 0;
}

bool is_invisible(char32_t c)
{
	return c >= 0x80 && utf8proc_get_property(static_cast<utf8proc_int32_t>(c))->ignorable;
}

} // namespace

bool is_utf8(std::string_view text)
{
	while (!text.empty())
		if (take_character(text) < 0)
			return false;
	return true;
}

std::u32string decode_utf8(std::string_view text)
{
	std::u32string result;

	while (!text.empty()) {
		const auto c = take_character(text);

		result += can_be_sent(c) ? static_cast<char32_t>(c) : replacement_character;
	}
	return result;
}

std::string encode_utf8(std::u32string_view text)
{
	std::array<utf8proc_uint8_t, 4> buffer{};
	std::string result;

	for (const char32_t c : text) {
		const auto size =
			utf8proc_encode_char(static_cast<utf8proc_int32_t>(c), buffer.data());

		result.append(reinterpret_cast<const char *>(buffer.data()),
			      static_cast<std::size_t>(size));
	}
	return result;
}

std::string valid_utf8(std::string_view text)
{
	return encode_utf8(decode_utf8(text));
}

std::string visible_text(std::string_view text)
{
	const std::u32string all = decode_utf8(text);
	std::u32string result;

	for (std::u32string_view rest = all; !rest.empty();) {
		const std::size_t escape = escape_length(rest);

		if (!escape && !is_invisible(rest.front()))
			result += rest.front();
		rest.remove_prefix(std::max<std::size_t>(escape, 1));
	}
	return encode_utf8(result);
}

std::string printable(std::string_view text)
{
	std::string result;

	for (const char32_t c : decode_utf8(text))
		result += is_control(c) ? fmt::format("\\x{:02x}", static_cast<unsigned>(c))
					: encode_utf8({ &c, 1 });
	return result;
}

std::string in_quotes(std::string_view text)
{
	constexpr std::size_t longest = 64;

	return '"' + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

/// The state file is made of these, so this is quick even for a megabyte.
std::string string_literal(std::string_view text)
{
	std::string result = "\"";

	while (!text.empty()) {
		const std::string_view before = text;
		const auto c = take_character(text);

		if (!can_be_sent(c)) {
			result += "\ufffd";
		} else if (is_control(static_cast<char32_t>(c))) {
			const std::array code{
				'\\', 'u', '0', '0', hex_digits[c >> 4], hex_digits[c & 15]
			};

			result.append(code.data(), code.size());
		} else {
			if (c == '"' || c == '\\')
				result += '\\';
			for (const char byte : before.substr(0, before.size() - text.size()))
				result += byte;
		}
	}
	return result + '"';
}

} // namespace tm163x
