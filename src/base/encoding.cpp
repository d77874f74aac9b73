// SPDX-License-Identifier: MIT

#include "tm163x/base/encoding.hpp"

#include <cstdint>
#include <memory>

#include <iconv.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

/// Whether text that is not UTF-8 would be misread as Windows-1252.
bool is_ambiguous(std::string_view raw)
{
	const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(raw[at]); };

	for (std::size_t i = 0; i + 1 < raw.size(); i++) {
		const std::size_t length = byte(i) >= 0xf0 ? 4 : byte(i) >= 0xe0 ? 3 : 2;

		// Partly UTF-8, or a Chinese or Korean code page, whose symbols start with 0xa1.
		if (byte(i) >= 0xc2 && is_utf8(raw.substr(i, length)))
			return true;
		if (byte(i) == 0xa1 && byte(i + 1) >= 0xa1)
			return true;
	}
	return false;
}

encoding narrow_encoding(std::string_view raw)
{
	return { is_utf8(raw) || is_ambiguous(raw) ? "UTF-8" : "WINDOWS-1252" };
}

} // namespace

/// Text mostly starts with ASCII, so even without a mark the zero bytes give a wide encoding away.
encoding detect_encoding(std::string_view raw)
{
	const auto zeros = [&](std::size_t at, std::size_t count) {
		return raw.size() >= at + count &&
		       raw.substr(at, count) == "\0\0"sv.substr(0, count);
	};

	if (zeros(0, 2))
		return { "UTF-32BE", 4, true };
	if (zeros(2, 2))
		return { "UTF-32LE", 4 };
	if (raw.starts_with("\xfe\xff") || zeros(0, 1))
		return { "UTF-16BE", 2, true };
	if (raw.starts_with("\xff\xfe") || zeros(1, 1))
		return { "UTF-16LE", 2 };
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
	std::string input(raw), output(raw.size() * 3, '\0');
	char *next = input.data(), *to = output.data();
	std::size_t input_left = input.size(), output_left = output.size();

	iconv(handle, &next, &input_left, &to, &output_left);
	output.resize(output.size() - output_left);
	return { std::move(output), input_left == 0 };
}

std::string decode_line(std::string_view raw, const encoding &stream)
{
	const bool wide = stream.width > 1;
	const auto [text, whole] = decode(raw, wide ? stream : narrow_encoding(raw));

	if (whole)
		return valid_utf8(text);
	return valid_utf8(wide ? text + "\ufffd" : raw);
}

} // namespace tm163x
