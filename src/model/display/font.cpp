// SPDX-License-Identifier: MIT

#include "tm163x/model/display/font.hpp"

#include <algorithm>

#include <utf8proc.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr char32_t degree_sign = U'°';
constexpr std::uint8_t degree_glyph = 0x63;

// Letters take whichever case cannot be read as a digit. S and Z have no such form.
// clang-format off
constexpr std::array<std::uint8_t, 95> ascii_glyphs{
	//     !     "     #     $     %     &     '     (     )     *     +     ,     -     .     /
	0x00, 0x0a, 0x22, 0x7e, 0x2d, 0x24, 0x7b, 0x20, 0x39, 0x0f, 0x63, 0x46, 0x08, 0x40, 0x08, 0x52,
	// 0   1     2     3     4     5     6     7     8     9     :     ;     <     =     >     ?
	0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x09, 0x0d, 0x61, 0x48, 0x43, 0x53,
	// @   A     B     C     D     E     F     G     H     I     J     K     L     M     N     O
	0x5f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x30, 0x1e, 0x75, 0x38, 0x15, 0x37, 0x5c,
	// P   Q     R     S     T     U     V     W     X     Y     Z     [     \     ]     ^     _
	0x73, 0x67, 0x50, 0x6d, 0x78, 0x3e, 0x1c, 0x2a, 0x36, 0x6e, 0x5b, 0x39, 0x64, 0x0f, 0x23, 0x08,
	// `   a     b     c     d     e     f     g     h     i     j     k     l     m     n     o
	0x02, 0x77, 0x7c, 0x58, 0x5e, 0x79, 0x71, 0x3d, 0x74, 0x10, 0x0e, 0x75, 0x38, 0x15, 0x54, 0x5c,
	// p   q     r     s     t     u     v     w     x     y     z     {     |     }     ~
	0x73, 0x67, 0x50, 0x6d, 0x78, 0x1c, 0x1c, 0x2a, 0x36, 0x6e, 0x5b, 0x46, 0x30, 0x70, 0x01,
};
// clang-format on

// Look-alikes that Unicode does not decompose. Each becomes the character at the same place in
// stand_ins. The second line is Cyrillic and the third Greek. No letter stands for a digit.
constexpr std::u32string_view lookalikes = U"\t\r\n−º˚‘’“”øØłŁđĐı٫"
					   U"АВЕКМНОРСТУХІЈаеорсухіј"
					   U"ΑΒΕΗΙΚΜΝΟΡΤΥΧονμ";
constexpr std::u32string_view stand_ins = U"   -°°''\"\"oOlLdDi."
					  U"ABEKMHOPCTYXIJaeopcyxij"
					  U"ABEHIKMNOPTYXovu";
static_assert(lookalikes.size() == stand_ins.size());

utf8proc_category_t category(char32_t c)
{
	return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

bool is_accent(char32_t c)
{
	return category(c) == UTF8PROC_CATEGORY_MN;
}

/// Unicode keeps each script's digits together, from 0 to 9.
char32_t ascii_digit(char32_t c)
{
	char32_t first = c;

	while (category(first - 1) == UTF8PROC_CATEGORY_ND)
		first--;
	return U'0' + (c - first) % 10;
}

/// The ASCII character or degree sign that @p c looks like, or else @p c itself.
char32_t fold_one(char32_t c)
{
	if (const auto at = lookalikes.find(c); at != std::u32string_view::npos)
		return stand_ins[at];

	switch (category(c)) {
	case UTF8PROC_CATEGORY_PD:
		return U'-';
	case UTF8PROC_CATEGORY_ZS:
		return U' ';
	case UTF8PROC_CATEGORY_ND:
		return ascii_digit(c);
	default:
		return c;
	}
}

/// The plainer characters that Unicode makes @p c of, without a letter's accents: ℃ gives °C.
std::u32string decompose(char32_t c)
{
	constexpr auto options =
		static_cast<utf8proc_option_t>(UTF8PROC_COMPAT | UTF8PROC_DECOMPOSE);
	std::array<utf8proc_int32_t, 18> parts{}; // the longest in Unicode
	const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(c), parts.data(),
						   parts.size(), options, nullptr);
	const bool is_letter =
		category(c) >= UTF8PROC_CATEGORY_LU && category(c) <= UTF8PROC_CATEGORY_LO;
	std::u32string result;

	if (count <= 0 || count > std::ssize(parts))
		return { c };
	for (const auto part : std::span(parts).first(static_cast<std::size_t>(count))) {
		const auto piece = static_cast<char32_t>(part);

		if (!is_accent(piece))
			result += fold_one(piece);
		else if (!is_letter)
			return { c }; // the stroke of "not equal" is no accent
	}
	return result;
}

bool is_digit(char32_t c)
{
	return category(c) == UTF8PROC_CATEGORY_ND;
}

/// An ASCII letter, but not S or Z, which look like 5 and 2.
bool is_clearly_a_letter(char32_t c)
{
	return is_ascii_letter(c) &&
	       std::u32string_view(U"sSzZ").find(c) == std::u32string_view::npos;
}

/// Whether the @p pieces of one character could be read as part of a number. m² may become m2, but
/// 10² must not become 102, nor 1½ anything that starts with 11.
bool could_misread(std::u32string_view before, std::u32string_view pieces,
		   std::u32string_view after)
{
	if (std::none_of(pieces.begin(), pieces.end(), is_digit))
		return false;
	if (!after.empty() && is_digit(after.front()))
		return true;
	if (is_clearly_a_letter(pieces.front()))
		return false;

	const bool is_one_digit_after_letter =
		pieces.size() == 1 && !before.empty() && is_clearly_a_letter(before.back());

	return !is_one_digit_after_letter;
}

/// How to spell @p c, between the folded text @p before and the text @p after.
std::u32string spell(std::u32string_view before, char32_t c, std::u32string_view after)
{
	const char32_t folded = fold_one(c);

	if (folded < 0x80 || folded != c)
		return { folded };
	// It belongs to the letter before it, which shows without it.
	if (is_accent(c) && !before.empty())
		return {};

	std::u32string pieces = decompose(c);

	if (could_misread(before, pieces, after))
		return { c };
	return pieces;
}

} // namespace

std::u32string fold(std::string_view text, const font_overrides &overrides)
{
	const std::u32string all = decode_utf8(text);
	std::u32string result;

	for (std::u32string_view rest = all; !rest.empty();) {
		// A CRLF is one line end, and so one space.
		if (rest.starts_with(U"\r\n"))
			rest.remove_prefix(1);

		const char32_t c = rest.front();

		rest.remove_prefix(1);
		if (overrides.contains(c))
			result += c;
		else
			result += spell(result, c, rest);
	}
	return result;
}

std::uint8_t glyph(char32_t c, const font_overrides &overrides)
{
	if (const auto entry = overrides.find(c); entry != overrides.end())
		return entry->second;
	if (c >= U' ' && c <= U'~')
		return ascii_glyphs[c - U' '];
	return c == degree_sign ? degree_glyph : unknown_glyph;
}

} // namespace tm163x
