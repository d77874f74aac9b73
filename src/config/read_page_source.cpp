// SPDX-License-Identifier: MIT

#include <algorithm>
#include <cmath>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/show_options.hpp"
#include "tm163x/parse/days_and_times.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

/// A page has one of these.
constexpr std::array origin_keys{ "value", "source",   "file",  "command",
				  "topic", "variable", "until", "since" };
/// A fixed value has no use for these.
constexpr std::array reading_keys{ "where", "json",  "match",     "map",     "decimal_mark",
				   "min",   "max",   "fail_text", "keep_ms", "read_timeout_ms",
				   "above", "below", "hysteresis" };

/// The one key that says where the value comes from; null for a clock that shows the present.
const setting *find_origin(const setting &entry, const section &table, const page_config &page)
{
	const bool is_clock = page.shown.kind == &kinds::clock;
	const setting *origin = nullptr;

	for (const char *key : origin_keys) {
		const setting *candidate = table.find(key);

		if (!candidate)
			continue;
		if (is_clock && key != std::string_view("variable"))
			candidate->fail("is not for a clock; delete it");
		if (origin)
			candidate->fail(fmt::format("and {} both give the value; delete one",
						    origin->key()));
		origin = candidate;
	}
	if (!origin && page.steps.type == value_type::time)
		entry.fail("has no time to show; give it an until, a value, a source, a file, a "
			   "command or a topic");
	if (!origin && !is_clock)
		entry.fail("has nothing to show; give it a value, a source, a file, a command or a "
			   "topic");
	return origin;
}

std::string read_text_to_show(const setting &value)
{
	std::string text = visible_text(value.text());

	if (text.size() > max_text_bytes)
		value.fail(bad_value(text, fmt::format("short enough; the limit is {} bytes",
						       max_text_bytes))
				   .what());
	return text;
}

void read_fixed_number(const setting &origin, page_config &page)
{
	const std::string text = as_written(origin);
	const bool is_level = page.shown.kind == &kinds::level;
	const typed_number number = is_level
					    ? parse_level(text, page.steps.scale, page.steps.offset)
					    : parse_number(text);

	if (!number.doubt.empty())
		origin.warn(fmt::format("value is read as {}; write the number alone, with a point "
					"for its decimals and no mark for thousands",
					number.value));
	page.shown.value = number.value;
	if (!is_level)
		page.shown.value = number.value * page.steps.scale + page.steps.offset;
	if (!std::isfinite(page.shown.value))
		throw bad_value(text, "a finite number");
}

double read_fixed_seconds(const std::string &text)
{
	try {
		return parse_seconds(text);
	} catch (const bad_value &) {
		if (const auto with_days = to_length_of_time(text))
			return std::chrono::duration<double>(*with_days).count();
		throw;
	}
}

/// A length, or a moment as a source may give it.
void read_fixed_time(const setting &origin, page_config &page)
{
	const std::string text = as_written(origin);

	page.moment = parse_iso_date(text);
	if (page.moment)
		page.argument = text;
	else
		page.shown.value =
			std::round(read_fixed_seconds(text) * page.steps.scale + page.steps.offset);
	if (page.shown.value < 0 || page.shown.value > UINT32_MAX)
		throw bad_value(text, "a time from 0 to 136 years, once it is scaled");
}

void read_moment(const setting &origin, page_config &page)
{
	if (page.steps.type != value_type::time)
		origin.fail("is only for show = \"timer\"; write that, or delete it");
	page.argument = origin.text();
	page.moment = parse_date(page.argument);
	page.counts_up = lowercase(origin.key()) == "since";
	if (page.counts_up && page.moment->is_long_ago())
		origin.fail("must be a date after 1900");
}

const page_source &source_called(const std::string &name)
{
	return *std::ranges::find(page_sources, name, &page_source::name);
}

void read_built_in_source(const setting &origin, page_config &page)
{
	std::vector<std::string> names;

	for (const page_source &source : page_sources)
		if (source.is_built_in())
			names.emplace_back(source.name);
	page.source = &source_called(names.at(origin.choice(names)));
	if (page.source->gives_only_text && page.shown.kind != &kinds::text)
		origin.fail("gives no number; write show = \"text\"");
}

std::string read_source_argument(const setting &origin, const page_source &source)
{
	if (source.gets_messages)
		return read_topic_filter(origin);

	std::string argument(trim(origin.text()));

	if (argument.empty() || argument.find('\0') != argument.npos)
		origin.fail("is empty, or has a NUL in it");
	if (source.needs_child && !source.runs_command && !argument.starts_with('/'))
		origin.fail("must be a full path, starting with /");
	return argument;
}

/// A text takes any variable, and so does a page whose `map` may make a number of it.
std::vector<variable_type> variable_types_for(const section &table, const page_config &page)
{
	if (page.shown.kind == &kinds::clock)
		return { variable_type::time_of_day };
	if (table.find("map") || (page.shown.kind == &kinds::text && !page.is_indicator()))
		return { variable_type::number, variable_type::on_off, variable_type::time_of_day };
	if (page.shown.kind == &kinds::text)
		return { variable_type::on_off, variable_type::number };
	return { variable_type::number };
}

void read_variable_source(const setting &origin, const section &table,
			  std::span<const variable_spec> variables, page_config &page)
{
	std::vector<const char *> useless_keys{ "every_ms", "read_timeout_ms", "keep_ms" };

	page.argument = read_variable_name(origin, origin.text(), variables,
					   variable_types_for(table, page), "this page")
				.name;
	if (page.shown.kind == &kinds::clock)
		useless_keys.insert(useless_keys.end(),
				    { "timezone", "where", "json", "match", "map" });
	for (const char *key : useless_keys)
		if (const setting *value = table.find(key))
			value->fail("is not for this page, which shows a variable; delete it");
}

void read_count_up(const setting &value, const section &table, page_config &page)
{
	if (page.steps.type != value_type::time)
		value.fail("is only for show = \"timer\"; delete it");
	if (table.find("until") || table.find("since"))
		value.fail("is not needed, since until counts down and since counts up; delete it");
	page.counts_up = value.boolean();
}

void read_origin(const setting &origin, page_config &page)
{
	const std::string key = lowercase(origin.key());
	const bool is_text = page.shown.kind == &kinds::text;

	if (key == "source") {
		read_built_in_source(origin, page);
	} else if (key == "until" || key == "since") {
		read_moment(origin, page);
	} else if (key == "value" && page.is_indicator()) {
		page.shown.text = as_written(origin);
	} else if (key == "value" && is_text) {
		page.shown.text = read_text_to_show(origin);
	} else if (key == "value" && page.steps.type == value_type::time) {
		read_fixed_time(origin, page);
	} else if (key == "value") {
		read_fixed_number(origin, page);
	} else {
		page.source = &source_called(key);
		page.argument = read_source_argument(origin, *page.source);
	}
}

void read_reading_times(const section &table, page_config &page)
{
	for (const char *key : { "every_ms", "read_timeout_ms" })
		if (const setting *value = table.find(key); value && page.source->gets_messages)
			value->fail("is not for a topic, whose messages come by themselves; to "
				    "drop an old one, use keep_ms");
	page.every =
		read_duration(table, "every_ms", shortest_page_time, longest_page_time, page.every);

	page.keep = read_duration(table, "keep_ms", 0ms, longest_page_time, 0ms);
	if (const setting *timeout = table.find("read_timeout_ms"))
		page.read_timeout = read_duration(*timeout, shortest_page_time, longest_page_time);
}

void refuse_reading_keys(const section &table)
{
	if (const setting *every = table.find("every_ms"))
		every->fail("is the time between readings, and this page reads nothing; did you "
			    "mean for_ms?");
	for (const char *key : reading_keys)
		if (const setting *value = table.find(key))
			value->fail("is for a page with a source, a file, a command or a topic; "
				    "delete it");
}

} // namespace

std::vector<std::string> page_source_keys()
{
	std::vector<std::string> keys(origin_keys.begin(), origin_keys.end());

	keys.emplace_back("scale");
	keys.emplace_back("offset");
	keys.emplace_back("every_ms");
	keys.emplace_back("count_up");
	keys.insert(keys.end(), reading_keys.begin(), reading_keys.end());
	return keys;
}

void read_page_source(const setting &entry, const section &table,
		      std::span<const variable_spec> variables, page_config &page)
{
	if (page.shown.kind == &kinds::number)
		page.steps.type = value_type::number;
	else if (page.shown.kind == &kinds::level)
		page.steps.type = value_type::level;
	else if (page.shown.kind == &kinds::timer)
		page.steps.type = value_type::time;
	// A fixed value is scaled as it is read, so the numbers come first.
	read_number_steps(table, page);
	if (const setting *origin = find_origin(entry, table, page))
		with_error_context(*origin, [&] { read_origin(*origin, page); });
	if (page.source->is_variable)
		read_variable_source(table.require("variable"), table, variables, page);
	if (const setting *count_up = table.find("count_up"))
		read_count_up(*count_up, table, page);
	if (page.moment && page.steps.offset != 0)
		table.require("offset").fail("is not for a date; delete it");
	if (page.source->is_fixed()) {
		refuse_reading_keys(table);
		return;
	}
	if (page.steps.decimal_mark && table.find("source"))
		table.require("decimal_mark").fail("is not for a built-in source; delete it");
	if (const setting *text = table.find("fail_text"))
		page.fail_text = read_text_to_show(*text);
	page.steps.suffix = plain_text(show_options(page.shown).text("suffix"));
	read_text_steps(table, page.steps);
	read_reading_times(table, page);
}

} // namespace tm163x
