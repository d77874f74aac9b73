// SPDX-License-Identifier: MIT

#include "tm163x/toml/syntax.hpp"

#include <variant>

#include <fmt/format.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/toml/error.hpp"
#include "tm163x/toml/hints.hpp"
#include "tm163x/toml/precheck.hpp"

namespace tm163x {
namespace {

std::string_view line_of(std::string_view text, std::size_t number)
{
	for (; number > 1 && text.find('\n') != text.npos; number--)
		text.remove_prefix(text.find('\n') + 1);
	return text.substr(0, text.find('\n'));
}

void replace_line(std::string &text, std::size_t number, std::string_view with)
{
	const std::string_view old = line_of(text, number);

	text.replace(static_cast<std::size_t>(old.data() - text.data()), old.size(), with);
}

std::variant<toml::table, syntax_fault> try_parse(std::string_view text)
{
	if (auto trouble = precheck(text))
		return std::move(*trouble);
	try {
		return toml::parse(text);
	} catch (const toml::parse_error &error) {
		return syntax_fault{ error.source().begin.line, printable(error.description()) };
	}
}

/// What is said of line @p number once it reads @p line: "" if nothing, and no value if it is still
/// not TOML.
std::optional<std::string> refusal_of(std::string text, std::size_t number, const std::string &line,
				      const std::string &file, const toml_schema &schema)
{
	// Someone who leaves out quotes does so more than once.
	constexpr int most_other_slips = 8;

	replace_line(text, number, line);
	try {
		for (int slips = 0; slips <= most_other_slips; slips++) {
			const auto parsed = try_parse(text);
			const auto *trouble = std::get_if<syntax_fault>(&parsed);

			if (!trouble) {
				schema.check(std::get<toml::table>(parsed));
				break;
			}
			if (trouble->line == number)
				return std::nullopt;

			const auto guesses = guess_value(line_of(text, trouble->line));

			replace_line(text, trouble->line,
				     guesses.empty() ? "" : guesses.back().line);
		}
	} catch (const config_error &error) {
		if (std::string_view(error.what())
			    .starts_with(fmt::format("{}:{}: ", file, number)))
			return error.what();
	}
	return "";
}

std::string explain(const syntax_fault &trouble, std::string_view text, const std::string &file,
		    const toml_schema &schema)
{
	const std::string place = fmt::format("{}:{}: ", file, trouble.line);
	const std::string_view line = trim(line_of(text, trouble.line));
	std::optional<std::string> first_refusal;

	if (trouble.too_deep)
		return place + trouble.complaint;
	if (const auto hint = hint_for_line(line, trouble.complaint, schema.table); !hint.empty())
		return place + hint;

	// A hint must work when it is followed, so each is tried first.
	for (const auto &guess : guess_value(line)) {
		const auto refusal =
			refusal_of(std::string(text), trouble.line, guess.line, file, schema);

		if (refusal && refusal->empty())
			return fmt::format("{}{}: {}", place, guess.advice, printable(guess.line));
		if (!first_refusal)
			first_refusal = refusal;
	}
	return first_refusal.value_or(fmt::format("{}this is not TOML that can be read ({}); a "
						  "line is key = \"text\", key = 12 or [{}]",
						  place, trouble.complaint, schema.table));
}

} // namespace

toml::table parse_toml(std::string_view text, const std::string &file, const toml_schema &schema)
{
	auto parsed = try_parse(text);

	if (const auto *trouble = std::get_if<syntax_fault>(&parsed))
		throw config_error(explain(*trouble, text, file, schema));
	return std::move(std::get<toml::table>(parsed));
}

} // namespace tm163x
