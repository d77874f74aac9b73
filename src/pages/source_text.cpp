// SPDX-License-Identifier: MIT

#include "tm163x/pages/source_text.hpp"

#include <functional>

#include "tm163x/base/strings.hpp"
#include "tm163x/parse/line_splitter.hpp"
#include "tm163x/parse/pattern.hpp"

namespace tm163x {
namespace {

/// Gives the part of a line that is wanted, or nothing to go on to the next line.
using line_picker = std::function<std::optional<std::string>(const std::string &line)>;

/// What @p pick gives for the first line that it takes. Blank lines are skipped.
std::optional<picked_line> pick_line(std::string_view raw, bool is_whole, const line_picker &pick)
{
	// The bytes go in by blocks, so that lines after the wanted one are never split.
	constexpr std::size_t block_size = 1024;
	line_splitter lines;

	while (!raw.empty()) {
		const std::string_view block = raw.substr(0, block_size);

		raw.remove_prefix(block.size());
		lines.feed(block);
		if (raw.empty() && is_whole)
			lines.finish();
		while (lines.has_line()) {
			const std::string warning = lines.next_line_warning();
			const std::string line = visible_text(lines.take());

			if (trim(line).empty())
				continue;
			if (const auto part = pick(line))
				return picked_line{ *part, warning };
		}
	}
	return std::nullopt;
}

} // namespace

std::optional<picked_line> first_text_line(std::string_view raw, bool is_whole)
{
	return pick_line(raw, is_whole, [](const std::string &line) { return line; });
}

std::optional<picked_line> first_match(const std::string &pattern, std::string_view raw,
				       bool is_whole)
{
	pattern_search search(pattern);

	return pick_line(raw, is_whole,
			 [&](const std::string &line) { return search.find_in(line); });
}

bool has_text(std::string_view raw)
{
	try {
		return first_text_line(raw, true).has_value();
	} catch (const bad_value &) {
		// The line is too long to keep.
		return true;
	}
}

std::string decode_whole(std::string_view raw)
{
	constexpr std::string_view byte_order_mark = "\ufeff";
	const std::string text = decode_line(raw, detect_encoding(raw));

	return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
}

} // namespace tm163x
