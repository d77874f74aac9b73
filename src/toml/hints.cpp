// SPDX-License-Identifier: MIT

#include "tm163x/toml/hints.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr auto npos = std::string_view::npos;

} // namespace

std::string hint_for_line(std::string_view line, std::string_view complaint, std::string_view table)
{
	const auto has = [&](std::string_view part) { return line.find(part) != npos; };
	const auto equals = line.find('=');
	const auto key = trim(line.substr(0, equals));

	if (complaint.find("redefine") != npos && line.starts_with('['))
		return fmt::format("the table {} is given twice; merge the two, or rename one",
				   printable(line));
	if (complaint.find("redefine") != npos)
		return fmt::format("the key {} is given twice; delete one", in_quotes(key));
	if (has("“") || has("”") || has("„") || has("‘") || has("’"))
		return "curly quotes are not TOML; retype them as straight ones: \"";
	if (has("\u00a0") || has("\u3000") || has("\u200b") || has("\ufeff"))
		return "there is an invisible or non-breaking space here; retype the line";
	if (line.starts_with(';') || line.starts_with("//"))
		return "a comment starts with #";
	if (line.starts_with("```"))
		return "this line of backticks came along from a web page; delete it";
	if (line.starts_with('['))
		return fmt::format("a table starts with a line such as [{}]", table);
	if (equals == npos)
		return "";
	if (key.find_first_of("\"'") == npos &&
	    lowercase(key).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.") != npos)
		return fmt::format("a key with a space or a sign in it needs quotes: {} = ...",
				   in_quotes(key));
	return "";
}

std::vector<value_guess> guess_value(std::string_view line)
{
	const auto equals = line.find('=');
	const auto rest = equals == npos ? "" : line.substr(equals + 1);
	const std::string value(trim(rest.substr(0, rest.find('#'))));
	const std::string bare(trim(value.substr(0, std::min(value.find(';'), value.find("//")))));
	std::vector<value_guess> guesses;
	const auto guess = [&](const char *advice, const std::string &meant) {
		guesses.push_back(
			{ advice, fmt::format("{} = {}", trim(line.substr(0, equals)), meant) });
	};

	if (value.empty() || value.size() > 64)
		return {};
	if (const auto flag = to_boolean(value); flag && !to_number<unsigned>(value)) {
		const std::string word = *flag ? "true" : "false";

		guess(lowercase(value) == word ? "write it in lower case" : "write true or false",
		      word);
	}
	if (const auto number = to_number<unsigned>(value))
		guess("leave out the leading zero", std::to_string(*number));
	if (bare != value || bare.ends_with(','))
		guess("end the line after the value, or start a comment with #",
		      bare.substr(0, bare.size() - bare.ends_with(',')));
	if (value.find_first_of("\"'[{=") != npos)
		return guesses;
	if (const auto parts = split(value, ", "); parts.size() > 1) {
		guess("write a decimal point", join(parts, "."));
		guess("a list stands in square brackets", '[' + join(parts) + ']');
	}
	guess("a value that is not a number needs quotes", string_literal(value));
	return guesses;
}

} // namespace tm163x
