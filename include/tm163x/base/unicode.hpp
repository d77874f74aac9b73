// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// UTF-8, and making text that came from outside safe for D-Bus, a terminal or a message.

#include <string>
#include <string_view>

namespace tm163x {

inline constexpr char32_t replacement_character = 0xfffd;

bool is_utf8(std::string_view text);

/// Whatever a D-Bus string cannot carry (bad bytes, NUL, non-characters) becomes U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

/// @p text, fit to be sent as a D-Bus string.
std::string valid_utf8(std::string_view text);

template <typename Character>
bool is_ascii_letter(Character c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

inline bool is_beyond_ascii(char byte)
{
	return static_cast<unsigned char>(byte) >= 0x80;
}

/// @p text without what a terminal would not show: escape sequences such as colour codes,
/// byte-order marks, and other invisible characters. It is fit to be sent as a D-Bus string.
std::string visible_text(std::string_view text);

/// @p text in lower case, in any alphabet.
std::string lowercase_all(std::string_view text);

/// Whether @p text is UTF-8 with no control character.
bool is_plain_line(std::string_view text);

/// @p text with control characters written as \xNN, and those that turn or break a line as \uNNNN,
/// fit for a terminal or the journal.
std::string printable(std::string_view text);

/// @p text in quotes, for a message: printable, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// @p text as a string literal for TOML, with no raw control character.
std::string string_literal(std::string_view text);

} // namespace tm163x
