// SPDX-License-Identifier: MIT

#include "clients/pages/pages.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

std::string describe_reading(const page_config &page, const reading &result)
{
	const std::string source = describe_source(page);
	const std::string advice = result.advice.empty() ? "" : "; " + join(result.advice, "; ");

	if (result.outcome == reading_outcome::failed)
		return source + ": " + printable(result.problem) + advice;
	if (result.outcome == reading_outcome::empty)
		return source + " gives nothing";
	return source + " gives " + in_quotes(result.text);
}

} // namespace

void note_reading(page_report &report, const page_config &config, const reading &result)
{
	const bool has_failed = result.outcome == reading_outcome::failed;

	report.last_reading = has_failed ? reading_state::failed : reading_state::ok;
	report.detail = describe_reading(config, result);
	report.steps = result.steps;
	report.warnings = result.warnings;
}

} // namespace tm163x
