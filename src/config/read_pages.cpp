// SPDX-License-Identifier: MIT

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "tm163x/config/read_duration.hpp"
#include "tm163x/config/read_page_options.hpp"
#include "tm163x/config/sections.hpp"
#include "tm163x/display/options.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {
namespace {

constexpr std::size_t max_pages = 32;
constexpr milliseconds shortest_page_time = 100ms;
constexpr milliseconds longest_page_time = 24h;

const content_kind *read_kind(const section &table)
{
	std::vector<std::string> names;

	for (const content_kind *kind : kinds::all)
		if (kind->in_pages)
			names.emplace_back(kind->name);
	return find_kind(names.at(table.require("show", "\"clock\"").choice(names)));
}

/// The one key that says where the value comes from; null for a clock.
const setting *find_origin(const setting &entry, const section &table, const content_kind *kind)
{
	const setting *found = nullptr;

	for (const char *key : { "value", "source", "file", "command" }) {
		const setting *other = table.find(key);

		if (other && kind == &kinds::clock)
			other->fail("is not for a clock; delete it");
		if (other && found)
			other->fail(fmt::format("and {} both give the value; delete one",
						found->key()));
		found = other ? other : found;
	}
	if (!found && kind != &kinds::clock)
		entry.fail("has nothing to show; give it a value, a source, a file or a command");
	return found;
}

void read_origin(const setting &origin, page_config &page)
{
	const std::string key = lowercase(origin.key());
	const bool is_text = page.shown.kind == &kinds::text;

	if (key == "source") {
		page.source = static_cast<page_source>(
			origin.choice({ page_source_names.begin(), page_source_names.end() }));
		if (!is_text && (page.source == page_source::ip_address ||
				 page.source == page_source::hostname))
			origin.fail("gives no number; write show = \"text\"");
	} else if (key == "value") {
		try {
			page.shown = with_value(
				page, is_text || !origin.node().is_number()
					      ? origin.text()
					      : fmt::format("{}", origin.number().value_or(0)));
		} catch (const bad_value &error) {
			origin.fail(error.what());
		}
	} else {
		page.source = key == "file" ? page_source::file : page_source::command;
		page.argument = trim(origin.text());
		if (page.argument.empty() || page.argument.find('\0') != page.argument.npos)
			origin.fail("is empty, or has a NUL in it");
		if (page.source == page_source::file && !page.argument.starts_with('/'))
			origin.fail("must be a whole path, starting with /");
	}
}

page_config read_page(const setting &entry, const display_config &display)
{
	std::vector<std::string> keys{ "show",    "value", "source",   "file",
				       "command", "scale", "every_ms", "for_ms" };

	for (const auto &option : all_options())
		if (option.is_key_of_pages)
			keys.emplace_back(option.name);

	const section table = entry.table(keys);
	page_config page{ { .kind = read_kind(table) } };
	const content_kind *kind = page.shown.kind;

	read_page_options(table, display, page.shown);
	if (const setting *scale = table.find("scale")) {
		page.scale = scale->number().value_or(0);
		if (kind != &kinds::number && kind != &kinds::level)
			scale->fail("is only for a number or a level; delete it");
		if (!std::isnormal(page.scale))
			scale->fail("must be a number other than 0, such as 0.001");
	}
	if (const setting *origin = find_origin(entry, table, kind))
		read_origin(*origin, page);
	if (const setting *every = table.find("every_ms");
	    every && page.source == page_source::fixed)
		every->fail("is the time between readings, and this page reads nothing; did you "
			    "mean for_ms?");
	page.every =
		read_duration(table, "every_ms", shortest_page_time, longest_page_time, page.every);
	page.turn =
		read_duration(table, "for_ms", shortest_page_time, longest_page_time, page.turn);
	return page;
}

} // namespace

std::vector<page_config> read_pages(const setting &pages, const display_config &display)
{
	std::vector<page_config> result;

	if (!pages.node().is_table() && !pages.node().is_array_of_tables())
		pages.fail(fmt::format("must be tables; start each with a line [[display.{}.page]]",
				       display.name));
	// With single brackets it is one page.
	for (const auto &entry : pages.node().is_table() ? std::vector{ pages } : pages.list()) {
		if (result.size() == max_pages)
			entry.fail(fmt::format("is one too many; keep to {} for a display",
					       max_pages));
		result.push_back(read_page(entry, display));
	}
	return result;
}

} // namespace tm163x
