// SPDX-License-Identifier: MIT

#include "tm163x/base/encoding.hpp"

#include <array>
#include <cerrno>
#include <cstdint>

#include <iconv.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// The wider come first, since UTF-32 starts as UTF-16 does.
constexpr std::array<encoding, 4> wide_encodings{ {
	{ .name = "UTF-32LE", .width = 4 },
	{ .name = "UTF-32BE", .width = 4, .big_endian = true },
	{ .name = "UTF-16LE", .width = 2 },
	{ .name = "UTF-16BE", .width = 2, .big_endian = true },
} };

class converter {
public:
	explicit converter(const char *from) : handle_(iconv_open("UTF-8", from))
	{
		if (reinterpret_cast<std::intptr_t>(handle_) == -1)
			throw_errno(std::string("cannot read ") + from);
	}

	~converter() { iconv_close(handle_); }

	/// Takes as much off the front of @p raw as can be read, and adds it to @p text.
	void convert(std::string_view &raw, std::string &text) const
	{
		std::array<char, 256> block{};
		char *input = const_cast<char *>(raw.data());
		std::size_t input_left = raw.size();
		bool has_more = true;

		while (has_more) {
			char *output = block.data();
			std::size_t room = block.size();
			const auto result = iconv(handle_, &input, &input_left, &output, &room);

			has_more = result == SIZE_MAX && errno == E2BIG;
			text.append(block.data(), output);
		}
		raw = { input, input_left };
	}

private:
	iconv_t handle_;
};

} // namespace

char32_t encoding::first_unit(std::string_view raw) const
{
	char32_t value = 0;

	for (std::size_t i = 0; i < width && width <= raw.size(); i++)
		value = (value << 8) |
			static_cast<unsigned char>(raw[big_endian ? i : width - 1 - i]);
	return value;
}

/// Wide text starts with a byte-order mark, with a comment, or in Latin-1. One stray NUL, as a
/// serial port may give, is none of those.
encoding encoding_of(std::string_view raw)
{
	const std::string_view start = raw.substr(0, encoding_signature_bytes);

	for (const encoding &wide : wide_encodings) {
		if (start.size() < wide.width)
			continue;

		const char32_t first = wide.first_unit(start);
		const char32_t second = wide.first_unit(start.substr(wide.width));

		if (first == U'\ufeff' || first == U'#' || (first <= 0xff && second <= 0xff))
			return wide;
	}
	return {};
}

std::string to_utf8(std::string_view raw, const encoding &from)
{
	if (from.width == 1 && is_utf8(raw))
		return std::string(raw);

	const converter usual(from.name);
	const converter windows_1252("WINDOWS-1252");
	std::string text;

	for (usual.convert(raw, text); !raw.empty(); usual.convert(raw, text)) {
		std::string_view bad_unit = raw.substr(0, from.width);

		raw.remove_prefix(bad_unit.size());
		if (from.width == 1)
			windows_1252.convert(bad_unit, text);
		if (!bad_unit.empty())
			text += "\ufffd";
	}
	return text;
}

std::string decode_text(std::string_view raw)
{
	constexpr std::string_view byte_order_mark = "\ufeff";
	const std::string text = valid_utf8(to_utf8(raw, encoding_of(raw)));

	return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
}

} // namespace tm163x
