// SPDX-License-Identifier: MIT

#include "tm163x/base/toml/syntax.hpp"

#include <variant>

#include "base/toml/syntax_faults.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/toml/error.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// Line @p number of @p text, counted from 1; the last line if there are fewer.
std::string_view line_of(std::string_view text, std::size_t number)
{
	for (std::size_t line = 1; line < number; line++) {
		const auto end = text.find('\n');

		if (end == text.npos)
			break;
		text.remove_prefix(end + 1);
	}
	return text.substr(0, text.find('\n'));
}

void replace_line(std::string &text, std::size_t number, std::string_view new_line)
{
	const std::string_view old_line = line_of(text, number);
	const auto start = static_cast<std::size_t>(old_line.data() - text.data());

	text.replace(start, old_line.size(), new_line);
}

/// toml++ has no error codes, so this is the one place that reads its message.
syntax_cause cause_of(const toml::parse_error &error)
{
	if (error.description().find("redefine") != std::string_view::npos)
		return syntax_cause::duplicate;
	return syntax_cause::other;
}

std::variant<toml::table, syntax_fault> try_parse(std::string_view text)
{
	if (auto fault = precheck(text))
		return std::move(*fault);
	try {
		return toml::parse(text);
	} catch (const toml::parse_error &error) {
		return syntax_fault{ error.source().begin.line, cause_of(error),
				     printable(error.description()) };
	}
}

/// What becomes of one line once it is corrected. Faults of other lines do not count.
struct trial_result {
	bool is_toml = true;
	/// Set if the line is TOML, but is wrong for this kind of file.
	std::optional<config_error> refusal{};
};

trial_result try_correction(std::string text, std::size_t number, const std::string &new_line,
			    const toml_schema &schema)
{
	// Someone who leaves out quotes does so more than once.
	constexpr int most_other_faults = 8;

	replace_line(text, number, new_line);
	for (int other_faults = 0; other_faults <= most_other_faults; other_faults++) {
		const auto parsed = try_parse(text);

		if (const auto *root = std::get_if<toml::table>(&parsed)) {
			try {
				schema.check(*root);
			} catch (const config_error &error) {
				if (error.line == number)
					return { .refusal = error };
			}
			break;
		}

		const std::size_t bad_line = std::get<syntax_fault>(parsed).line;

		if (bad_line == number)
			return { .is_toml = false };

		// Get the other line out of the way: quote its value, or else drop it.
		const auto guesses = guess_value(line_of(text, bad_line));

		replace_line(text, bad_line, guesses.empty() ? "" : guesses.back().line);
	}
	return {};
}

/// The line that starts the same table as the line of @p fault does, if there is one.
std::optional<unsigned> find_first_table(const syntax_fault &fault, std::string_view text)
{
	const auto header_of = [](std::string_view line) {
		return join(split(line.substr(0, line.find(']'))), "");
	};
	const std::string header = header_of(line_of(text, fault.line));

	if (fault.cause != syntax_cause::duplicate || !header.starts_with('[') ||
	    header.starts_with("[["))
		return std::nullopt;
	for (unsigned number = 1; number < fault.line; number++) {
		const std::size_t end = text.find('\n');

		if (header_of(text.substr(0, end)) == header)
			return number;
		text.remove_prefix(end + 1);
	}
	return std::nullopt;
}

config_error explain(const syntax_fault &fault, std::string_view text, const std::string &file,
		     const toml_schema &schema)
{
	const std::string_view line = trim(line_of(text, fault.line));
	std::optional<config_error> first_refusal;

	if (fault.cause == syntax_cause::too_deep)
		return { file, fault.line, fault.complaint };
	if (const auto first = find_first_table(fault, text))
		return { file, fault.line,
			 fmt::format("the table {} is given twice; move its lines under the first, "
				     "on line {}, "
				     "and delete this one",
				     printable(line), *first) };
	if (const auto hint = hint_for_line(line, fault.cause, schema.example_table))
		return { file, fault.line, *hint };

	// Advice must work when it is followed, so each guess is tried first.
	for (const auto &guess : guess_value(line)) {
		const trial_result trial =
			try_correction(std::string(text), fault.line, guess.line, schema);

		if (trial.is_toml && !trial.refusal)
			return { file, fault.line,
				 fmt::format("{}: {}", guess.advice, printable(guess.line)) };
		if (!first_refusal)
			first_refusal = trial.refusal;
	}
	if (first_refusal)
		return *first_refusal;
	return { file, fault.line,
		 fmt::format("this is not TOML that can be read ({}); a line is name = \"text\", "
			     "name = 12 or [{}]",
			     fault.complaint, schema.example_table) };
}

} // namespace

toml::table parse_toml(std::string_view text, const std::string &file, const toml_schema &schema)
{
	auto parsed = try_parse(text);

	if (const auto *fault = std::get_if<syntax_fault>(&parsed))
		throw explain(*fault, text, file, schema);
	return std::move(std::get<toml::table>(parsed));
}

} // namespace tm163x
