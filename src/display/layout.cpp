// SPDX-License-Identifier: MIT

#include "tm163x/display/layout.hpp"

#include "tm163x/display/font.hpp"

namespace tm163x {
namespace {

bytes spell_folded(std::u32string_view text, const panel &wiring, bool colons_lit)
{
	const bool has_dots = wiring.marks == punctuation::dots;
	bytes cells;
	bool dot_free = false;

	for (const char32_t c : text) {
		const bool lit = c != U':' || colons_lit;

		if (has_dots && (c == U'.' || c == U',' || c == U':')) {
			if (!dot_free)
				cells.push_back(0);
			if (lit)
				cells.back() |= mark_bit;
			dot_free = false;
		} else {
			cells.push_back(lit ? glyph(c, wiring.font) : 0);
			dot_free = !(cells.back() & mark_bit);
		}
	}
	// Upside down, the last digit has no dot after it.
	if (has_dots && wiring.flip && !cells.empty() && !dot_free)
		cells.push_back(0);
	return cells;
}

/// The first colon, or else the first decimal point if the panel takes that for one.
std::size_t find_colon(std::u32string_view text, const panel &wiring)
{
	const auto colon = text.find(U':');
	const auto point = text.find_first_of(U".,");
	const auto is_digit = [&](std::size_t at) {
		return at < text.size() && text[at] >= U'0' && text[at] <= U'9';
	};

	return colon == text.npos && wiring.dot_as_colon && is_digit(point - 1) &&
			       is_digit(point + 1)
		       ? point
		       : colon;
}

/// Puts the first colon of @p text on the panel's colon, if both sides of it then fit.
std::optional<bytes> around_colon(std::u32string_view text, const panel &wiring, bool colons_lit)
{
	const auto at = find_colon(text, wiring);

	if (wiring.marks != punctuation::colon || at == std::u32string_view::npos)
		return std::nullopt;

	const std::size_t room = wiring.colon_digit() + 1;
	bytes cells =
		align(spell_folded(text.substr(0, at), wiring, colons_lit), room, alignment::right);
	const bytes rest = spell_folded(text.substr(at + 1), wiring, colons_lit);

	if (cells.size() > room || room + rest.size() > wiring.digits())
		return std::nullopt;
	if (colons_lit)
		cells.back() |= mark_bit;
	cells.insert(cells.end(), rest.begin(), rest.end());
	return align(std::move(cells), wiring.digits(), alignment::left);
}

bytes place(std::u32string_view text, const panel &wiring, alignment side, bool colons_lit)
{
	if (auto cells = around_colon(text, wiring, colons_lit))
		return std::move(*cells);
	return align(spell_folded(text, wiring, colons_lit), wiring.digits(), side);
}

} // namespace

bytes align(bytes cells, std::size_t width, alignment side)
{
	if (cells.size() >= width)
		return cells;

	const std::size_t spare = width - cells.size();

	if (side != alignment::left)
		cells.insert(cells.begin(), side == alignment::right ? spare : spare / 2, 0);
	cells.resize(width);
	return cells;
}

bytes lay_out(std::string_view text, const panel &wiring, alignment side, bool colons_lit)
{
	const std::u32string folded = fold(text, wiring.font);
	std::u32string_view rest = folded;
	bytes cells = place(rest, wiring, side, colons_lit);

	if (cells.size() <= wiring.digits())
		return cells;

	// Blanks at the ends are no reason to scroll, unless enough lead to bring the text in from
	// the right. Only as many go as must.
	rest = rest.substr(0, rest.find_last_not_of(U' ') + 1 + wiring.digits());
	while (rest.ends_with(U' ') ||
	       (rest.starts_with(U' ') && folded.find_first_not_of(U' ') < wiring.digits())) {
		if (rest.ends_with(U' '))
			rest.remove_suffix(1);
		else
			rest.remove_prefix(1);
		if (bytes trimmed = place(rest, wiring, side, colons_lit);
		    trimmed.size() == wiring.digits())
			return trimmed;
	}
	return cells;
}

bool fits(std::string_view text, const panel &wiring)
{
	return lay_out(text, wiring).size() == wiring.digits();
}

} // namespace tm163x
