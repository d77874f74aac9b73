// SPDX-License-Identifier: MIT

#include "tm163x/base/unicode.hpp"

#include <array>

#include <fmt/format.h>
#include <utf8proc.h>

namespace tm163x {
namespace {

/// Takes one character off the front; a bad byte gives -1.
utf8proc_int32_t take_character(std::string_view &text)
{
	utf8proc_int32_t c = -1;
	const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()),
					   static_cast<utf8proc_ssize_t>(text.size()), &c);

	text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
	return size > 0 ? c : -1;
}

bool is_noncharacter(utf8proc_int32_t c)
{
	return (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
}

bool is_control(char32_t c)
{
	return c < 0x20 || (c >= 0x7f && c < 0xa0);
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

		result += c <= 0 || is_noncharacter(c) ? replacement_character
						       : static_cast<char32_t>(c);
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

std::string string_literal(std::string_view text)
{
	std::string result = "\"";

	for (const char32_t c : decode_utf8(text)) {
		if (c == '"' || c == '\\')
			result += '\\';
		result += is_control(c) ? fmt::format("\\u{:04x}", static_cast<unsigned>(c))
					: encode_utf8({ &c, 1 });
	}
	return result + '"';
}

} // namespace tm163x
