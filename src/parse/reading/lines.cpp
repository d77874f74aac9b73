// SPDX-License-Identifier: MIT

#include "parse/reading/lines.hpp"

#include <functional>

#include "tm163x/base/strings.hpp"
#include "tm163x/parse/line_splitter.hpp"
#include "tm163x/parse/pattern.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {
namespace {

/// Gives the part of a line that is wanted, or nothing to go on to the next line.
using line_picker = std::function<std::optional<std::string>(const std::string &line)>;

/// What @p pick gives for the first line that it takes. Blank lines are skipped.
std::optional<std::string> pick_line(std::string_view raw, bool is_whole, bool skips_long_lines,
				     const line_picker &pick)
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
			if (skips_long_lines && lines.skip_long_line())
				continue;

			const std::string line = visible_text(lines.take());

			if (trim(line).empty())
				continue;
			if (auto part = pick(line))
				return part;
		}
	}
	return std::nullopt;
}

} // namespace

std::optional<std::string> first_text_line(std::string_view raw, bool is_whole)
{
	return pick_line(raw, is_whole, /*skips_long_lines=*/false,
			 [](const std::string &line) { return line; });
}

std::optional<std::string> first_match(const std::string &pattern, std::string_view raw,
				       bool is_whole)
{
	pattern_search search(pattern);

	return pick_line(raw, is_whole, /*skips_long_lines=*/true,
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

} // namespace tm163x
