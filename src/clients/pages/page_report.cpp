// SPDX-License-Identifier: MIT

#include <algorithm>

#include "clients/client/rows.hpp"
#include "clients/pages/pages.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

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

std::vector<step_note> to_notes(const std::vector<note_row> &rows)
{
	std::vector<step_note> notes;

	notes.reserve(rows.size());
	for (const auto &row : rows)
		notes.push_back({ std::get<0>(row), std::get<1>(row) });
	return notes;
}

template <typename Enum>
std::optional<Enum> from_name(std::span<const std::string_view> names, const std::string &name)
{
	const auto place = std::find(names.begin(), names.end(), name);

	if (place == names.end())
		return std::nullopt;
	return static_cast<Enum>(place - names.begin());
}

page_report to_report(const page_row &row)
{
	return { .display = std::get<0>(row),
		 .page = std::get<1>(row),
		 .state = from_name<page_state>(page_state_names, std::get<2>(row)),
		 .last_reading = from_name<reading_state>(reading_state_names, std::get<3>(row))
					 .value_or(reading_state::failed),
		 .detail = std::get<4>(row),
		 .steps = to_notes(std::get<5>(row)),
		 .warnings = to_notes(std::get<6>(row)) };
}

} // namespace

void page_report::set_reading(const page_config &config, const reading &result)
{
	const bool has_failed = result.outcome == reading_outcome::failed;

	last_reading = has_failed ? reading_state::failed : reading_state::ok;
	detail = describe_reading(config, result);
	steps = result.steps;
	warnings = result.warnings;
}

std::optional<std::vector<page_report>> ask_pages_service(daemon_proxy &daemon)
{
	std::vector<page_row> rows;
	std::vector<page_report> reports;

	if (daemon.bus().owner_of(pages_name).empty())
		return std::nullopt;
	daemon.call({ pages_path, pages_name, "GetPages", nullptr,
		      [&](sdbus::Message &reply) { reply >> rows; } },
		    pages_name);
	reports.reserve(rows.size());
	for (const auto &row : rows)
		reports.push_back(to_report(row));
	return reports;
}

} // namespace tm163x
