// SPDX-License-Identifier: MIT

#include "tm163x/base/encoding.hpp"

#include <cstdint>
#include <memory>

#include <iconv.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

/// How many bytes a UTF-8 character has if it starts with @p lead_byte.
std::size_t utf8_length(unsigned char lead_byte)
{
	if (lead_byte >= 0xf0)
		return 4;
	if (lead_byte >= 0xe0)
		return 3;
	return 2;
}

/// Whether text that is not UTF-8 shows signs of not being Windows-1252 either.
bool cannot_be_windows_1252(std::string_view raw)
{
	for (std::size_t i = 0; i + 1 < raw.size(); i++) {
		const auto byte = static_cast<unsigned char>(raw[i]);
		const auto next_byte = static_cast<unsigned char>(raw[i + 1]);

		// A part of it is UTF-8.
		if (byte >= 0xc2 && is_utf8(raw.substr(i, utf8_length(byte))))
			return true;
		// The symbols of the Chinese and Korean code pages start with 0xa1.
		if (byte == 0xa1 && next_byte >= 0xa1)
			return true;
	}
	return false;
}

bool is_taken_as_windows_1252(std::string_view raw)
{
	return !is_utf8(raw) && !cannot_be_windows_1252(raw);
}

/// The encoding of text that is known to have one byte to a code unit.
encoding narrow_encoding(std::string_view raw)
{
	return { is_taken_as_windows_1252(raw) ? "WINDOWS-1252" : "UTF-8" };
}

bool has_at(std::string_view raw, std::size_t offset, std::string_view part)
{
	return offset <= raw.size() && raw.substr(offset).starts_with(part);
}

} // namespace

/// Text mostly starts with ASCII, so even without a mark the zero bytes give a wide encoding away.
encoding detect_encoding(std::string_view raw)
{
	if (has_at(raw, 0, "\0\0"sv))
		return { .name = "UTF-32BE", .width = 4, .big_endian = true };
	if (has_at(raw, 2, "\0\0"sv))
		return { .name = "UTF-32LE", .width = 4 };
	if (raw.starts_with("\xfe\xff") || has_at(raw, 0, "\0"sv))
		return { .name = "UTF-16BE", .width = 2, .big_endian = true };
	if (raw.starts_with("\xff\xfe") || has_at(raw, 1, "\0"sv))
		return { .name = "UTF-16LE", .width = 2 };
	return narrow_encoding(raw);
}

decoded_text decode(std::string_view raw, const encoding &from)
{
	if (from.name == "UTF-8"sv && is_utf8(raw))
		return { std::string(raw), true };

	iconv_t handle = iconv_open("UTF-8", from.name);

	if (reinterpret_cast<std::intptr_t>(handle) == -1)
		return { "", false };

	const std::unique_ptr<void, decltype(&iconv_close)> owner(handle, iconv_close);
	std::string input(raw);
	// No byte of any of these encodings takes more than three in UTF-8.
	std::string output(raw.size() * 3, '\0');
	char *next_input = input.data();
	char *next_output = output.data();
	std::size_t input_left = input.size();
	std::size_t output_left = output.size();

	iconv(handle, &next_input, &input_left, &next_output, &output_left);
	output.resize(output.size() - output_left);
	return { std::move(output), input_left == 0 };
}

std::string decode_line(std::string_view raw, const encoding &stream)
{
	const bool is_wide = stream.width > 1;
	const decoded_text decoded = decode(raw, is_wide ? stream : narrow_encoding(raw));

	if (decoded.whole)
		return valid_utf8(decoded.text);
	if (is_wide)
		return valid_utf8(decoded.text + "\ufffd");
	// Only the bad bytes are replaced, and the rest of the line is kept.
	return valid_utf8(raw);
}

} // namespace tm163x
