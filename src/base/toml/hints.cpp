// SPDX-License-Identifier: MIT

#include <algorithm>

#include "base/toml/syntax_faults.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_guessed_value = 64;

bool contains_any(std::string_view line, std::initializer_list<std::string_view> parts)
{
	return std::any_of(parts.begin(), parts.end(),
			   [&](std::string_view part) { return line.find(part) != npos; });
}

/// What stands before the first @p mark, trimmed; all of @p text if it has none.
std::string_view text_before(std::string_view text, std::string_view mark)
{
	return trim(text.substr(0, text.find(mark)));
}

bool key_needs_quotes(std::string_view key)
{
	constexpr std::string_view bare_characters = "abcdefghijklmnopqrstuvwxyz0123456789_-.";

	if (contains_any(key, { "\"", "'" }))
		return false;
	return lowercase(key).find_first_not_of(bare_characters) != npos;
}

/// Whether the value is a text in double quotes, with more of them inside, or a backslash that TOML
/// does not know.
bool needs_single_quotes(std::string_view line)
{
	const std::size_t equals = line.find('=');
	const std::string_view value = equals == npos ? "" : trim(line.substr(equals + 1));

	if (value.size() < 3 || !value.starts_with('"') || !value.ends_with('"') ||
	    value.starts_with(R"(""")"))
		return false;

	const std::string_view inside = value.substr(1, value.size() - 2);

	// Two texts with a comma or a key between them are some other mistake.
	if (contains_any(inside, { "\",", "= \"" }))
		return false;
	return contains_any(inside, { "\"", "\\d", "\\s", "\\w", "\\.", "\\(", "\\[" });
}

/// @p value without the semicolon, the comma or the comment that other languages put after it.
std::string without_foreign_ending(std::string_view value)
{
	value = text_before(value, ";");
	value = text_before(value, "//");
	if (value.ends_with(','))
		value.remove_suffix(1);
	return std::string(value);
}

} // namespace

std::optional<std::string> hint_for_line(std::string_view line, syntax_cause cause,
					 std::string_view example_table)
{
	const std::string_view key = text_before(line, "=");
	const bool starts_table = line.starts_with('[');

	if (cause == syntax_cause::duplicate && line.starts_with("[["))
		return fmt::format(
			"{} cannot follow a list or a [table] of the same name. If it is a list, "
			"move these settings into it, as one line in {{ }}. If it is a table with "
			"single brackets, double them",
			printable(line));
	if (cause == syntax_cause::duplicate && starts_table)
		return fmt::format("the table {} is given twice; move its lines to where it is "
				   "first given, and delete this one",
				   printable(line));
	if (cause == syntax_cause::duplicate)
		return fmt::format("the setting {} is given twice; delete one", in_quotes(key));
	if (contains_any(line, { "“", "”", "„", "‘", "’" }))
		return "curly quotes are not TOML; retype them as straight ones: \"";
	if (contains_any(line, { "\u00a0", "\u3000", "\u200b", "\ufeff" }))
		return "there is an invisible or non-breaking space here; retype the line";
	if (line.starts_with(';') || line.starts_with("//"))
		return "a comment starts with #";
	if (line.starts_with("```"))
		return "this line of backticks was copied with the example; delete it";
	if (starts_table)
		return fmt::format("a table starts with a line such as [{}]", example_table);
	if (line.starts_with('{'))
		return "each { ... } must be above the ] that ends its list, on one line, with a "
		       "comma at its end and quotes around its texts; check this line and the "
		       "entry before it";
	if (line.find('=') != npos && key_needs_quotes(key))
		return fmt::format("a name with a space or a sign in it needs quotes: {} = ...",
				   in_quotes(key));
	if (needs_single_quotes(line))
		return R"(a text with " or \ in it goes in single quotes, as in match = 't=(\d+)')";
	return std::nullopt;
}

std::vector<value_guess> guess_value(std::string_view line)
{
	const auto equals = line.find('=');

	if (equals == npos)
		return {};

	const std::string_view key = text_before(line, "=");
	const std::string value(text_before(line.substr(equals + 1), "#"));

	if (value.empty() || value.size() > longest_guessed_value)
		return {};

	std::vector<value_guess> guesses;
	const auto add_guess = [&](const char *advice, const std::string &new_value) {
		guesses.push_back({ advice, fmt::format("{} = {}", key, new_value) });
	};

	if (const auto number = to_number<unsigned>(value)) {
		add_guess("leave out the leading zero", std::to_string(*number));
	} else if (const auto flag = to_boolean(value)) {
		const std::string word = *flag ? "true" : "false";

		if (lowercase(value) == word)
			add_guess("write it in lower case", word);
		else
			add_guess("write true or false", word);
	} else if (value.starts_with('.') && to_number<double>(value)) {
		add_guess("write a 0 before the point", '0' + value);
	}

	const std::string shortened = without_foreign_ending(value);

	if (shortened != value)
		add_guess("end the line after the value, or start a comment with #", shortened);

	// The guesses below are for bare words, not for a broken string, list or table.
	if (value.find_first_of("\"'[{=") != npos)
		return guesses;

	const auto parts = split(value, ", ");

	if (parts.size() > 1) {
		add_guess("write a decimal point", join(parts, "."));
		add_guess("a list stands in square brackets", '[' + join(parts) + ']');
	}
	add_guess("a value that is not a number needs quotes", string_literal(value));
	return guesses;
}

} // namespace tm163x
