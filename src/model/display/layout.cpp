// SPDX-License-Identifier: MIT

#include "tm163x/model/display/layout.hpp"

#include <tuple>

#include "tm163x/model/display/font.hpp"

namespace tm163x {
namespace {

bool is_digit_at(std::u32string_view text, std::size_t index)
{
	return index < text.size() && text[index] >= U'0' && text[index] <= U'9';
}

bool is_point(char32_t c)
{
	return c == U'.' || c == U',';
}

/// Whether the character at @p at should light a colon. With @p points_too, that includes a point
/// between two digits.
bool wants_colon(std::u32string_view text, std::size_t at, bool points_too)
{
	if (text[at] == U':')
		return true;
	return points_too && at > 0 && is_point(text[at]) && is_digit_at(text, at - 1) &&
	       is_digit_at(text, at + 1);
}

bool points_divide_time(std::u32string_view text, const region &area)
{
	return area.point_divides_time && text.find(U':') == text.npos;
}

/// Turns characters into digits, one at a time.
struct digit_writer {
	const region &area;
	/// For text that may yet move: whether to take every digit to have a dot, or none.
	std::optional<bool> all_dots;
	digit_row cells{};
	/// Whether a point may still join the last digit.
	bool dot_is_free = false;

	bool has_dot(std::size_t digit) const { return all_dots.value_or(area.has_dot(digit)); }

	void add(std::u32string_view text, std::size_t at)
	{
		const char32_t c = text[at];
		const bool is_colon = wants_colon(text, at, points_divide_time(text, area));
		const bool is_mark = is_colon || is_point(c);
		const digit_parts dot = is_colon ? mark_bit | dot_is_colon : mark_bit;

		if (is_mark && dot_is_free && has_dot(cells.size() - 1))
			cells.back() |= dot;
		else if (is_mark && has_dot(cells.size()))
			cells.push_back(dot);
		else if (is_colon)
			cells.push_back(glyph(c, area.font()) | digit_is_colon);
		else
			cells.push_back(glyph(c, area.font()));
		dot_is_free = !(cells.back() & mark_bit);
	}

	/// Lights the colon after the last digit. False if there is none, or it is lit already.
	bool add_colon()
	{
		if (cells.empty() || !area.has_colon(cells.size() - 1) || cells.back() & colon_bit)
			return false;
		cells.back() |= colon_bit;
		dot_is_free = false;
		return true;
	}
};

/// Whether a digit lacks the dot that others have. The panel's last may: nothing follows it.
bool has_gap_in_dots(const region &area)
{
	if (!area.has_dots())
		return false;
	for (unsigned digit = 0; digit < area.width; digit++) {
		const bool is_last_of_panel = area.at + digit + 1 == area.panel->digits();

		if (!area.has_dot(digit) && !is_last_of_panel)
			return true;
	}
	return false;
}

/// For text that may stand at any digit, as it does when it scrolls. A dot would be lost in passing
/// a digit that has none, so on such a panel each point takes a digit.
digit_row write_anywhere(std::u32string_view text, const region &area)
{
	const bool dots = area.has_dots() && !has_gap_in_dots(area);
	digit_writer writer{ area, dots };

	for (std::size_t at = 0; at < text.size(); at++)
		writer.add(text, at);
	// A last dot needs a digit after it, where the last digit has none.
	if (dots && !area.has_dot(area.width - 1) && !text.empty() && !writer.dot_is_free)
		writer.cells.push_back(0);
	return writer.cells;
}

struct placing {
	digit_row cells;
	/// How many characters have found a colon to light.
	int colons = 0;
};

/// Nothing if it does not fit from digit @p start, or its first colon would take a digit.
std::optional<placing> write_from(std::u32string_view text, const region &area, std::size_t start)
{
	const bool points_too =
		area.dot_as_colon && !area.has_dots() && text.find(U':') == text.npos;
	const std::size_t first_mark = text.find_first_of(points_too ? U".," : U":");
	digit_writer writer{ area, std::nullopt, digit_row(start) };
	int colons = 0;

	for (std::size_t at = 0; at < text.size() && writer.cells.size() <= area.width; at++) {
		if (wants_colon(text, at, points_too) && writer.add_colon())
			colons++;
		else if (at == first_mark && !area.has_dots())
			return std::nullopt;
		else
			writer.add(text, at);
	}
	if (writer.cells.size() > area.width)
		return std::nullopt;
	return placing{ std::move(writer.cells), colons };
}

std::size_t blanks_before(std::size_t spare, alignment side)
{
	if (side == alignment::right)
		return spare;
	if (side == alignment::center)
		return spare / 2;
	return 0;
}

/// The place that lights most colons, then that takes fewest digits, then that is nearest @p side.
std::optional<placing> best_placing(std::u32string_view text, const region &area, alignment side)
{
	std::optional<placing> best;
	std::tuple<int, std::size_t, std::size_t> least_cost;

	for (std::size_t start = 0; start <= area.width; start++) {
		auto tried = write_from(text, area, start);

		if (!tried)
			continue;

		const std::size_t length = tried->cells.size() - start;
		const std::size_t wanted = blanks_before(area.width - length, side);
		const std::size_t distance = std::max(start, wanted) - std::min(start, wanted);
		const std::tuple cost(-tried->colons, length, distance);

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
	const bool has_gap = has_gap_in_dots(area);
	const bool has_marks = text.find_first_of(U":.,") != text.npos;

	// Only then does it matter on which digit the text starts.
	if (has_marks && (has_gap || has_any_colon(area))) {
		auto best = best_placing(text, area, side);

		if (best && (has_gap || best->colons > 0))
			return std::move(best->cells);
	}
	return align(write_anywhere(text, area), area.width, side);
}

/// Blanks at the ends are no reason to scroll, so as many are cut as it takes to fit. But a whole
/// width of them at the start is kept: it makes the text come in from the right.
digit_row place_trimmed(std::u32string_view text, const region &area, alignment side)
{
	const bool comes_in_from_right = text.find_first_not_of(U' ') >= area.width;
	digit_row cells = place(text, area, side);

	if (cells.size() <= area.width)
		return cells;
	// More blanks than there are digits cannot fit, so they need not be tried.
	text = text.substr(0, text.find_last_not_of(U' ') + 1 + area.width);
	while (text.ends_with(U' ') || (text.starts_with(U' ') && !comes_in_from_right)) {
		if (text.ends_with(U' '))
			text.remove_suffix(1);
		else
			text.remove_prefix(1);
		if (digit_row trimmed = place(text, area, side); trimmed.size() == area.width)
			return trimmed;
	}
	return cells;
}

/// @p label on as few of the first digits of @p area as it takes. If it leaves none, this is blank.
digit_row lay_out_narrowly(std::string_view label, const region &area)
{
	for (unsigned width = 1; width < area.width; width++)
		if (fits(label, area.part(0, width)))
			return lay_out(label, area.part(0, width));
	return digit_row(area.width);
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

digit_row lay_out_prefix(std::string_view prefix, const region &area)
{
	const std::size_t start = prefix.find_first_not_of(' ');

	if (start >= area.width)
		return digit_row(prefix.size());

	const std::size_t end = prefix.find_last_not_of(' ') + 1;
	const auto blanks_before = static_cast<unsigned>(start);
	const region after_blanks = area.part(blanks_before, area.width - blanks_before);
	digit_row cells = lay_out_narrowly(prefix.substr(start, end - start), after_blanks);

	cells.insert(cells.begin(), blanks_before, 0);
	cells.insert(cells.end(), prefix.size() - end, 0);
	return cells;
}

digit_parts colon_parts(digit_parts cell)
{
	digit_parts parts = colon_bit;

	if (cell & dot_is_colon)
		parts |= mark_bit;
	if (cell & digit_is_colon)
		parts |= seven_segments | mark_bit;
	return cell & parts;
}

bool fits(std::string_view text, const region &area)
{
	return lay_out(text, area).size() == area.width;
}

} // namespace tm163x
