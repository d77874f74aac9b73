// SPDX-License-Identifier: MIT

#include "tm163x/base/unicode.hpp"

#include <array>

#include <algorithm>
#include <utf8proc.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

constexpr utf8proc_int32_t bad_byte = -1;

/// Takes one character off the front of @p text. If it starts with none, this takes one byte and
/// gives bad_byte.
utf8proc_int32_t take_character(std::string_view &text)
{
	utf8proc_int32_t c = static_cast<unsigned char>(text.front());

	if (c < 0x80) {
		text.remove_prefix(1);
		return c;
	}

	const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()),
					   static_cast<utf8proc_ssize_t>(text.size()), &c);

	if (size <= 0) {
		text.remove_prefix(1);
		return bad_byte;
	}
	text.remove_prefix(static_cast<std::size_t>(size));
	return c;
}

/// Unicode keeps one block, and the last two codes of each plane, out of use.
bool is_noncharacter(utf8proc_int32_t c)
{
	return (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
}

bool can_be_sent_on_dbus(utf8proc_int32_t c)
{
	return c != bad_byte && c != 0 && !is_noncharacter(c);
}

bool is_control(char32_t c)
{
	return c < 0x20 || (c >= 0x7f && c < 0xa0);
}

/// U+202E, for one, has a terminal write the rest of the line backwards.
bool upsets_line(char32_t c)
{
	return c == 0x061c || c == 0x200e || c == 0x200f || (c >= 0x2028 && c <= 0x202e) ||
	       (c >= 0x2066 && c <= 0x2069);
}

/// The index of the first character from @p at on that is not from @p least to @p most.
std::size_t skip_range(std::u32string_view text, std::size_t at, char32_t least, char32_t most)
{
	while (at < text.size() && text[at] >= least && text[at] <= most)
		at++;
	return at;
}

/// The length of the ECMA-48 escape sequence that @p text starts with; 0 if it has no whole one.
std::size_t escape_length(std::u32string_view text)
{
	if (text.size() < 2 || text[0] != U'\033')
		return 0;

	// A window title or a link runs up to a bell, or up to ESC \, which is a sequence itself.
	if (text[1] == U']') {
		const auto end = text.find_first_of(U"\a\033", 2);

		if (end != text.npos)
			return text[end] == U'\a' ? end + 1 : end;
	}

	// Any other has parameters if it starts with [, then intermediate bytes, then a final byte.
	const bool has_parameters = text[1] == U'[';
	const std::size_t after_parameters = has_parameters ? skip_range(text, 2, U'0', U'?') : 1;
	const std::size_t last = skip_range(text, after_parameters, U' ', U'/');
	const char32_t least_final = has_parameters ? U'@' : U'0';

	if (last == text.size() || text[last] < least_final || text[last] > U'~')
		return 0;
	return last + 1;
}

bool is_invisible(char32_t c)
{
	return c >= 0x80 && utf8proc_get_property(static_cast<utf8proc_int32_t>(c))->ignorable;
}

} // namespace

bool is_utf8(std::string_view text)
{
	while (!text.empty())
		if (take_character(text) == bad_byte)
			return false;
	return true;
}

std::u32string decode_utf8(std::string_view text)
{
	std::u32string result;

	while (!text.empty()) {
		const auto c = take_character(text);

		result += can_be_sent_on_dbus(c) ? static_cast<char32_t>(c) : replacement_character;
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

		if (escape > 0) {
			rest.remove_prefix(escape);
			continue;
		}
		if (!is_invisible(rest.front()))
			result += rest.front();
		rest.remove_prefix(1);
	}
	return encode_utf8(result);
}

std::string lowercase_all(std::string_view text)
{
	std::u32string characters = decode_utf8(text);

	for (char32_t &c : characters)
		c = static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(c)));
	return encode_utf8(characters);
}

bool is_plain_line(std::string_view text)
{
	return valid_utf8(text) == text && std::ranges::none_of(decode_utf8(text), is_control);
}

std::string printable(std::string_view text)
{
	std::string result;

	for (const char32_t c : decode_utf8(text)) {
		if (is_control(c))
			result += fmt::format("\\x{:02x}", static_cast<unsigned>(c));
		else if (upsets_line(c))
			result += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
		else
			result += encode_utf8({ &c, 1 });
	}
	return result;
}

std::string in_quotes(std::string_view text)
{
	constexpr std::size_t longest = 64;

	if (text.size() > longest)
		return '"' + printable(text.substr(0, longest)) + "...\"";
	return '"' + printable(text) + '"';
}

/// This avoids fmt and UTF-32, since the state file may have a megabyte of these to write.
std::string string_literal(std::string_view text)
{
	std::string result = "\"";

	while (!text.empty()) {
		const std::string_view before = text;
		const auto c = take_character(text);

		if (!can_be_sent_on_dbus(c)) {
			result += "\ufffd";
		} else if (is_control(static_cast<char32_t>(c)) ||
			   upsets_line(static_cast<char32_t>(c))) {
			const std::array code{ '\\',
					       'u',
					       hex_digits[c >> 12],
					       hex_digits[(c >> 8) & 15],
					       hex_digits[(c >> 4) & 15],
					       hex_digits[c & 15] };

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
