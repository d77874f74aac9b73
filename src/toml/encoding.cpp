// SPDX-License-Identifier: MIT

#include "tm163x/toml/encoding.hpp"

#include <algorithm>
#include <memory>

#include <fmt/format.h>
#include <iconv.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/toml/error.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

constexpr auto utf8_mark = "\xef\xbb\xbf"sv;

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

/// A config starts with ASCII, so even without a mark the zero bytes give a wide encoding away.
const char *detect_encoding(std::string_view raw)
{
	const auto zeros = [&](std::size_t at, std::size_t count) {
		return raw.size() >= at + count &&
		       raw.substr(at, count) == "\0\0"sv.substr(0, count);
	};

	if (zeros(0, 2))
		return "UTF-32BE";
	if (zeros(2, 2))
		return "UTF-32LE";
	if (raw.starts_with("\xfe\xff") || zeros(0, 1))
		return "UTF-16BE";
	if (raw.starts_with("\xff\xfe") || zeros(1, 1))
		return "UTF-16LE";
	return is_utf8(raw) || is_ambiguous(raw) ? "UTF-8" : "WINDOWS-1252";
}

std::string convert(std::string_view raw, const char *encoding, const std::string &file)
{
	iconv_t handle = iconv_open("UTF-8", encoding);

	if (reinterpret_cast<std::intptr_t>(handle) == -1)
		throw config_error(fmt::format(
			"{}: this system cannot read {}; save the file as UTF-8", file, encoding));

	const std::unique_ptr<void, decltype(&iconv_close)> owner(handle, iconv_close);
	std::string input(raw), output(raw.size() * 3, '\0');
	char *from = input.data(), *to = output.data();
	std::size_t from_left = input.size(), to_left = output.size();

	iconv(handle, &from, &from_left, &to, &to_left);
	output.resize(output.size() - to_left);
	if (from_left)
		throw config_error(
			fmt::format("{}:{}: this is not {} text; save the file as UTF-8", file,
				    1 + std::count(output.begin(), output.end(), '\n'), encoding));
	return output;
}

} // namespace

std::string decode_text_file(std::string_view raw, const std::string &file)
{
	const std::string converted = convert(raw, detect_encoding(raw), file);
	std::string_view rest = converted;
	std::string text;

	while (rest.starts_with(utf8_mark))
		rest.remove_prefix(utf8_mark.size());
	for (; !rest.empty(); rest.remove_prefix(1))
		if (!rest.starts_with("\r\n"))
			text += rest.front() == '\r' ? '\n' : rest.front();
	return text;
}

} // namespace tm163x
