// SPDX-License-Identifier: MIT
// The keys of a page that say when it may show.
#include "config/readers.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/parse/days_and_times.hpp"

namespace tm163x {

namespace {

void read_when(const setting &when, page_config &page)
{
	if (when.node().is_array() && when.list().size() > 1)
		when.fail("must be one range of times, and not a list; for more, add a page for "
			  "each");
	with_error_context(when, [&] { page.when = parse_time_window(when.text()); });
}

page_start read_start(const setting &starts, std::span<const variable_spec> variables)
{
	const std::string text(trim(starts.text()));
	page_start start;

	if (!text.empty() && is_ascii_letter(text.front())) {
		start.variable = read_variable_name(starts, text, variables,
						    { variable_type::time_of_day }, "starts")
					 .name;
		return start;
	}
	with_error_context(starts, [&] {
		start.time = std::chrono::minutes(variable_with_value("", "0:00").parse(text));
	});
	return start;
}

page_condition read_condition(const setting &value, std::span<const variable_spec> variables)
{
	const std::vector<std::string> words = split(value.text());
	const bool is_negated = words.size() == 2 && lowercase(words.front()) == "not";

	if (words.size() != 1 && !is_negated)
		value.fail(R"(must be the name of a switch, as in "armed", or "not armed")");
	return { read_variable_name(value, words.back(), variables, { variable_type::on_off }, "if")
			 .name,
		 is_negated };
}

} // namespace

void read_page_times(const section &table, std::span<const variable_spec> variables,
		     page_config &page)
{
	const setting *starts = table.find("starts");
	const setting *lasts = table.find("lasts_ms");

	if (const setting *when = table.find("when"))
		read_when(*when, page);
	if (const setting *condition = table.find("if"))
		page.condition = read_condition(*condition, variables);
	if (lasts && !starts)
		lasts->fail(R"(needs starts; add a line such as starts = "06:30", or delete it)");
	if (!starts)
		return;

	page_start start = read_start(*starts, variables);

	if (page.when != time_window{ page.when.days })
		table.require("when").fail(
			R"(may name only days, since the page has starts; write one such as "Mon..Fri")");
	if (lasts)
		start.length = read_duration(*lasts, shortest_page_time, longest_page_time);
	page.start = start;
}

} // namespace tm163x
