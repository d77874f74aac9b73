// SPDX-License-Identifier: MIT

#include "tm163x/display/layout.hpp"

#include <tuple>

#include "tm163x/display/font.hpp"

namespace tm163x {
namespace {

/// Whether the character at @p at should light a colon.
bool wants_colon(std::u32string_view text, std::size_t at, bool points_too)
{
	const auto is_digit = [&](std::size_t index) {
		return index < text.size() && text[index] >= U'0' && text[index] <= U'9';
	};

	return text[at] == U':' || (points_too && (text[at] == U'.' || text[at] == U',') &&
				    is_digit(at - 1) && is_digit(at + 1));
}

/// Turns characters into digits, one at a time.
struct speller {
	const region &area;
	/// For text that may yet move: whether to take every digit to have a dot, or none.
	std::optional<bool> all_dots;
	digit_row cells{};
	bool dot_free = false;

	bool has_dot(std::size_t digit) const { return all_dots.value_or(area.has_dot(digit)); }

	void add(char32_t c)
	{
		const bool is_colon = c == U':', is_mark = is_colon || c == U'.' || c == U',';
		const bool joins = is_mark && dot_free && has_dot(cells.size() - 1);

		if (joins || (is_mark && has_dot(cells.size()))) {
			cells.resize(cells.size() + !joins);
			cells.back() |= is_colon ? mark_bit | dot_is_colon : mark_bit;
		} else {
			cells.push_back(glyph(c, area.font()) | (is_colon ? digit_is_colon : 0));
		}
		dot_free = !(cells.back() & mark_bit);
	}

	/// False if no colon is free here.
	bool add_colon()
	{
		if (!area.has_colon(cells.size() - 1) || cells.back() & colon_bit)
			return false;
		cells.back() |= colon_bit;
		dot_free = false;
		return true;
	}
};

/// Whether a digit lacks the dot that others have. The panel's last may: nothing follows it.
bool has_gap_in_dots(const region &area)
{
	for (unsigned digit = 0; area.has_dots() && digit < area.width; digit++)
		if (!area.has_dot(digit) && area.at + digit + 1 < area.panel->digits())
			return true;
	return false;
}

/// A dot would be lost in passing a gap, so then each point takes a digit.
digit_row spell_anywhere(std::u32string_view text, const region &area)
{
	const bool dots = area.has_dots() && !has_gap_in_dots(area);
	speller out{ area, dots };

	for (const char32_t c : text)
		out.add(c);
	// A last dot needs a digit after it, where the last digit has none.
	if (dots && !area.has_dot(area.width - 1) && !text.empty() && !out.dot_free)
		out.cells.push_back(0);
	return out.cells;
}

struct placing {
	digit_row cells;
	/// How many have found a colon to light.
	int colons = 0;
};

/// Nothing if it does not fit from digit @p start, or its first colon would take a digit.
std::optional<placing> spell_at(std::u32string_view text, const region &area, std::size_t start)
{
	const bool points_too =
		area.dot_as_colon && !area.has_dots() && text.find(U':') == text.npos;
	const std::size_t first = text.find_first_of(points_too ? U".," : U":");
	speller out{ area, std::nullopt, digit_row(start) };
	int colons = 0;

	for (std::size_t at = 0; at < text.size() && out.cells.size() <= area.width; at++) {
		if (wants_colon(text, at, points_too) && out.add_colon())
			colons++;
		else if (at == first && !area.has_dots())
			return std::nullopt;
		else
			out.add(text[at]);
	}
	if (out.cells.size() > area.width)
		return std::nullopt;
	return placing{ std::move(out.cells), colons };
}

std::size_t blanks_before(std::size_t spare, alignment side)
{
	return side == alignment::left ? 0 : side == alignment::right ? spare : spare / 2;
}

/// The place that lights most colons, then that takes fewest digits, then that is nearest @p side.
std::optional<placing> best_placing(std::u32string_view text, const region &area, alignment side)
{
	std::optional<placing> best;
	std::tuple<int, std::size_t, std::size_t> least_cost;

	for (std::size_t start = 0; start <= area.width; start++) {
		auto tried = spell_at(text, area, start);

		if (!tried)
			continue;

		const std::size_t length = tried->cells.size() - start;
		const std::size_t wanted = blanks_before(area.width - length, side);
		const std::tuple cost(-tried->colons, length,
				      std::max(start, wanted) - std::min(start, wanted));

		if (!best || cost < least_cost) {
			best = std::move(tried);
			best->cells.resize(area.width);
			least_cost = cost;
		}
	}
	return best;
}

bool has_any_colon(const region &area)
{
	for (std::size_t digit = 0; digit < area.width; digit++)
		if (area.has_colon(digit))
			return true;
	return false;
}

digit_row place(std::u32string_view text, const region &area, alignment side)
{
	const bool gap = has_gap_in_dots(area);

	if ((gap || has_any_colon(area)) && text.find_first_of(U":.,") != text.npos)
		if (auto best = best_placing(text, area, side); best && (gap || best->colons))
			return std::move(best->cells);
	return align(spell_anywhere(text, area), area.width, side);
}

/// Blanks at the ends are no reason to scroll, unless enough lead to bring the text in from the
/// right. Only as many go as must.
digit_row place_trimmed(std::u32string_view text, const region &area, alignment side)
{
	const bool comes_in = text.find_first_not_of(U' ') >= area.width;
	digit_row cells = place(text, area, side);

	if (cells.size() <= area.width)
		return cells;
	text = text.substr(0, text.find_last_not_of(U' ') + 1 + area.width);
	while (text.ends_with(U' ') || (text.starts_with(U' ') && !comes_in)) {
		if (text.ends_with(U' '))
			text.remove_suffix(1);
		else
			text.remove_prefix(1);
		if (digit_row trimmed = place(text, area, side); trimmed.size() == area.width)
			return trimmed;
	}
	return cells;
}

} // namespace

digit_row align(digit_row cells, std::size_t width, alignment side)
{
	if (cells.size() >= width)
		return cells;
	cells.insert(cells.begin(), blanks_before(width - cells.size(), side), 0);
	cells.resize(width);
	return cells;
}

digit_row lay_out(std::string_view text, const region &area, alignment side)
{
	return place_trimmed(fold(text, area.font()), area, side);
}

digit_parts colon_parts(digit_parts cell)
{
	return cell & (colon_bit | (cell & dot_is_colon ? mark_bit : 0) |
		       (cell & digit_is_colon ? 0xff : 0));
}

bool fits(std::string_view text, const region &area)
{
	return lay_out(text, area).size() == area.width;
}

} // namespace tm163x
