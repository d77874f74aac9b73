// SPDX-License-Identifier: MIT

#include <algorithm>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/toml/setting.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/content.hpp"
#include "tm163x/model/display/options.hpp"
#include "tm163x/parse/bad_value.hpp"
#include "tm163x/parse/days_and_times.hpp"
#include "tm163x/parse/typed_values.hpp"

namespace tm163x {
namespace {

std::string spell_as_key(std::string_view option)
{
	return std::string(option);
}

[[noreturn]] void refuse_for_this_kind(const setting &value, const option_info &option)
{
	std::vector<std::string> suited;

	for (const content_kind *kind : kinds::all)
		if (kind->in_pages && option.suits(*kind))
			suited.emplace_back(kind->name);
	value.fail(fmt::format("is only for show = \"{}\"; delete it", join(suited, "\" or \"")));
}

/// As it would be typed after a flag. A number in quotes is read as for any other key.
std::string as_typed(const setting &value)
{
	const auto number = value.number();

	return number ? fmt::format("{}", *number) : as_written(value);
}

/// Its range is left to the check that every request gets.
option_value read_option_value(const setting &value, const option_info &option)
{
	try {
		if (option.type == option_type::text || option.type == option_type::choice)
			return parse_option(option, value.text());
		if (option.type == option_type::digits && value.node().is_array())
			return value.byte_list();
		return parse_option(option, as_typed(value));
	} catch (const bad_value &error) {
		value.fail(error.what());
	}
}

/// Adds the keys that are in the table of options to @p shown, whose kind must be set.
void read_page_options(const section &page, const display_config &display, show_request &shown)
{
	for (const auto &option : all_options()) {
		const setting *value = option.is_key_of_pages ? page.find(option.name) : nullptr;

		if (!value)
			continue;
		if (!option.suits(*shown.kind))
			refuse_for_this_kind(*value, option);
		shown.options[std::string(option.name)] = read_option_value(*value, option);
	}
	try {
		const content checked(shown, *display.chip, display.panel, system_zones, {});
	} catch (const bad_option &error) {
		page.require(error.fault.option).fail(error.fault.complaint(spell_as_key));
	}
}

constexpr std::size_t max_pages = 32;

/// Null for an indicator.
const content_kind *read_kind(const section &table)
{
	std::vector<std::string> names;

	for (const content_kind *kind : kinds::all)
		if (kind->in_pages)
			names.emplace_back(kind->name);
	names.emplace_back("indicator");
	if (const setting *show = table.find("show");
	    show && lowercase(show->node().value_or(std::string())) == "bar")
		show->fail(R"(calls a bar "level"; write show = "level")");
	return find_kind(names.at(table.require("show", "\"clock\"").choice(names)));
}

/// An indicator reads a number if it has limits for one, and otherwise a text.
const content_kind *kind_for_indicator(const section &table)
{
	return table.find("above") || table.find("below") ? &kinds::number : &kinds::text;
}

std::string read_page_name(const setting &value, std::span<const page_config> earlier)
{
	std::string name = lowercase(trim(as_written(value)));

	if (name.empty() || name.size() > max_page_name_bytes || name.starts_with('-') ||
	    name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != name.npos)
		value.fail("must be up to 64 letters, digits, - and _, and not start with -");
	if (name == "next" || name == "previous")
		value.fail(fmt::format(
			"cannot be {}, which is a word of tm163xctl page; choose another",
			in_quotes(name)));
	for (std::size_t index = 0; index < earlier.size(); index++)
		if (earlier[index].name == name)
			value.fail(fmt::format("is that of page {} already; choose another",
					       index + 1));
	return name;
}

/// The same for two tables that differ only in their comments, blanks and order.
std::string canonical_text(const setting &value)
{
	std::vector<std::string> parts;

	if (value.node().is_table()) {
		for (const setting &entry : value.entries())
			parts.push_back(string_literal(entry.key()) + '=' + canonical_text(entry));
		std::sort(parts.begin(), parts.end());
		return '{' + join(parts) + '}';
	}
	if (!value.node().is_array())
		return string_literal(as_written(value));
	for (const setting &entry : value.list())
		parts.push_back(canonical_text(entry));
	return '[' + join(parts) + ']';
}

std::string identity_of(const setting &entry, const display_config &display,
			std::span<const page_config> earlier)
{
	std::string identity = checksum(display.name + canonical_text(entry));

	// Twins are told apart by their order.
	for (const page_config &other : earlier)
		if (other.identity == identity)
			identity += '+';
	return identity;
}

void read_showing(const section &table, page_config &page)
{
	if (const setting *stay = table.find("stay"))
		page.stays = stay->boolean();
	if (const setting *hidden = table.find("hidden"))
		page.is_hidden = hidden->boolean();
	if (page.is_hidden && page.stays)
		table.require("hidden").fail("is for a page that shows when it is chosen, and this "
					     "page has stay = true; delete one");
	if (page.is_hidden && page.name.empty())
		table.require("hidden").fail(
			R"(needs a name to choose the page by; add a line such as name = "date")");
	if (const setting *turn = table.find("for_ms")) {
		if (page.stays)
			turn->fail("is for pages that take turns, and this page has stay = true; "
				   "delete it");
		page.turn = read_duration(*turn, shortest_page_time, longest_page_time);
	}
}

void warn_of_fixed_format(const section &table)
{
	const setting *format = table.find("format");

	if (format && !format->text().empty() && format->text().find('%') == std::string::npos)
		format->warn(fmt::format("format has no %, so the clock shows {} and no time; "
					 "for hours and minutes, write \"%H:%M\"",
					 in_quotes(format->text())));
}

/// Someone who moves an alarm may change only its start, as from 06:30-06:35 to 07:15-06:35.
void warn_of_endless_alarm(const section &table, const page_config &page)
{
	const bool passes_midnight = page.when.end > 24h;
	const bool is_long = page.when.end - page.when.start > 12h;

	if (page.is_alarm() && table.find("on_start") && passes_midnight && is_long)
		table.require("when").warn(
			"when ends on the next day, so this alarm lasts over 12 hours; give its "
			"start and then its end, as in \"07:15-07:20\"");
}

/// @p entries has the table of each page.
void warn_of_hidden_pages(const std::vector<page_config> &pages,
			  const std::vector<setting> &entries, const display_config &display)
{
	for (std::size_t index = 0; index < pages.size(); index++) {
		if (pages[index].is_hidden || pages[index].is_alarm() || !pages[index].leds.empty())
			continue;

		unsigned in_view = digits_of(pages[index].shown, display);

		for (std::size_t other = 0; other < pages.size() && in_view != 0; other++) {
			const bool lies_above = other > index || !pages[index].stays;

			if (lies_above && pages[other].is_always_there())
				in_view &= ~digits_of(pages[other].shown, display);
			if (in_view == 0)
				entries[index].warn(
					fmt::format("page {} never shows, since page {} stays over "
						    "it; give that one a "
						    "when or a smaller width, or delete its stay",
						    index + 1, other + 1));
		}
	}
}

page_config read_page(const setting &entry, const display_config &display,
		      std::span<const page_config> earlier, const config &settings)
{
	const section table = entry.table(page_keys());
	const content_kind *kind = read_kind(table);
	page_config page{ { .kind = kind ? kind : kind_for_indicator(table) } };

	read_page_leds(table, /*is_indicator=*/!kind, display, earlier, page);
	read_page_options(table, display, page.shown);
	warn_of_fixed_format(table);
	read_page_source(entry, table, settings.variables_of(display.name), page);
	if (page.source->gets_messages && !settings.mqtt)
		table.require("topic").fail(
			"needs a broker; add a line [mqtt], and under it one such as "
			"broker = \"mqtt://homeassistant.local\"");
	if (const setting *name = table.find("name"))
		page.name = read_page_name(*name, earlier);
	read_showing(table, page);
	read_page_times(table, settings.variables_of(display.name), page);
	warn_of_endless_alarm(table, page);
	page.identity = identity_of(entry, display, earlier);
	return page;
}

} // namespace

std::vector<std::string> page_keys()
{
	std::vector<std::string> keys{ "show",   "for_ms",   "stay",   "when",      "name",
				       "hidden", "on_start", "on_end", "indicator", "indicators",
				       "starts", "lasts_ms", "if",     "actions" };

	for (auto &key : page_source_keys())
		keys.push_back(std::move(key));
	for (const auto &option : all_options())
		if (option.is_key_of_pages)
			keys.emplace_back(option.name);
	return keys;
}

unsigned digits_of(const show_request &request, const display_config &display)
{
	const region area = show_options(request).area_on(display.panel);

	return digit_mask(area.at, area.width);
}

std::vector<page_config> read_pages(const setting &pages, const display_config &display,
				    const config &settings)
{
	std::vector<page_config> result;

	if (!pages.node().is_table() && !pages.node().is_array_of_tables())
		pages.fail(fmt::format("must be tables; start each with a line [[display.{}.page]]",
				       display.name));

	// With single brackets it is one page.
	const auto entries = one_or_list(pages);

	for (const auto &entry : entries) {
		if (result.size() == max_pages)
			entry.fail(fmt::format("is one page too many; a display may have {}",
					       max_pages));
		result.push_back(read_page(entry, display, result, settings));
	}
	warn_of_hidden_pages(result, entries, display);
	return result;
}

} // namespace tm163x
