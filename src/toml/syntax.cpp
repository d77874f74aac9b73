// SPDX-License-Identifier: MIT

#include "tm163x/toml/syntax.hpp"

#include <fmt/format.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/toml/error.hpp"
#include "tm163x/toml/precheck.hpp"

namespace tm163x {
namespace {

constexpr auto npos = std::string_view::npos;

std::string_view line_of(std::string_view text, std::size_t number)
{
	for (; number > 1 && text.find('\n') != npos; number--)
		text.remove_prefix(text.find('\n') + 1);
	return trim(text.substr(0, text.find('\n')));
}

/// The fix for the slips that people make most, or "" for any other.
std::string fix_for(std::string_view line, std::string_view complaint, std::string_view table)
{
	const auto has = [&](std::string_view part) { return line.find(part) != npos; };
	const auto equals = line.find('=');
	const auto key = trim(line.substr(0, equals));
	const auto rest = equals == npos ? "" : line.substr(equals + 1);
	const auto value = trim(rest.substr(0, rest.find('#')));

	if (complaint == too_deep)
		return std::string(too_deep) + "; no setting does";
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
	if (lowercase(value) == "true" || lowercase(value) == "false")
		return fmt::format("write it in lower case: {} = {}", printable(key),
				   lowercase(value));
	if (const auto number = to_number<unsigned>(value); number && value.starts_with('0'))
		return fmt::format("leave out the leading zero: {} = {}", printable(key), *number);
	if (!value.empty() && value.find_first_of("\"'[{=") == npos)
		return fmt::format("a value that is not a number needs quotes: {} = {}",
				   printable(key), in_quotes(value));
	return "";
}

} // namespace

toml::table parse_toml(std::string_view text, const std::string &file, std::string_view table)
{
	std::optional<syntax_fault> trouble = precheck(text);

	try {
		if (!trouble)
			return toml::parse(text);
	} catch (const toml::parse_error &error) {
		trouble = { error.source().begin.line, printable(error.description()) };
	}

	const std::string fix = fix_for(line_of(text, trouble->line), trouble->complaint, table);

	throw config_error(fmt::format(
		"{}:{}: {}", file, trouble->line,
		!fix.empty()
			? fix
			: fmt::format("this is not TOML that can be read ({}); a line is key = "
				      "\"text\", key = 12 or [{}]",
				      trouble->complaint, table)));
}

} // namespace tm163x
