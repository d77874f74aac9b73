// SPDX-License-Identifier: MIT

#include "tm163x/toml/text_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/encoding.hpp"
#include "tm163x/toml/error.hpp"

namespace tm163x {

std::string decode_text_file(std::string_view raw, const std::string &file)
{
	constexpr std::string_view mark = "\ufeff";
	const encoding saved_as = detect_encoding(raw);
	const decoded_text decoded = decode(raw, saved_as);
	std::string_view rest = decoded.text;
	std::string text;

	while (rest.starts_with(mark))
		rest.remove_prefix(mark.size());
	for (; !rest.empty(); rest.remove_prefix(1))
		if (!rest.starts_with("\r\n"))
			text += rest.front() == '\r' ? '\n' : rest.front();
	if (!decoded.whole)
		throw config_error(fmt::format("{}:{}: this is not {} text; save the file as UTF-8",
					       file, 1 + std::count(text.begin(), text.end(), '\n'),
					       saved_as.name));
	return text;
}

} // namespace tm163x
