// SPDX-License-Identifier: MIT

// The keys of a page that say what is made of its source's bytes.

#include <cmath>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/parse/json.hpp"
#include "tm163x/parse/pattern.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

std::optional<double> read_finite_number(const section &table, const char *key)
{
	const setting *value = table.find(key);

	if (!value)
		return std::nullopt;

	const auto number = value->number();

	if (!number || !std::isfinite(*number))
		value->fail("must be a number, such as -40 or 0.5");
	return number;
}

char read_decimal_mark(const setting &value)
{
	const std::string mark = value.text();

	if (mark != "." && mark != ",")
		value.fail(R"(must be "." for numbers such as 1,234.5, or "," for 1.234,5)");
	return mark.front();
}

bool is_number(const std::string &text)
{
	try {
		return std::isfinite(parse_number(text).value);
	} catch (const bad_value &) {
		return false;
	}
}

std::vector<setting> entries_like(const setting &table, const char *example)
{
	if (!table.node().is_table() || table.entries().empty())
		table.fail(fmt::format("must be a table with an entry, as in {} = {}",
				       printable(table.key()), example));
	return table.entries();
}

/// To TOML, `dev.name = "shed"` is a table in a table, which names the same path as "dev.name".
void read_where(const setting &table, const std::string &outer_path, reading_steps &steps)
{
	for (const setting &entry : entries_like(table, "{ idx = 5 }")) {
		const std::string path = outer_path + entry.key();

		with_error_context(entry, [&] { parse_json_path(path); });
		if (entry.node().is_table())
			read_where(entry, path + '.', steps);
		else if (!steps.where.emplace(path, as_written(entry)).second)
			entry.fail("is given twice; delete one");
	}
}

void read_map(const setting &table, reading_steps &steps)
{
	for (const setting &entry : entries_like(table, R"({ on = "OPEn", off = "" })")) {
		if (entry.node().is_table())
			entry.fail("must be one text; if what it replaces has a dot, put that in "
				   "quotes");

		const std::string replacement = visible_text(as_written(entry));

		if (replacement.size() > max_reading_bytes)
			entry.fail(
				fmt::format("is too long; cut it to {} bytes", max_reading_bytes));
		if (steps.type == value_type::time && !trim(replacement).empty())
			with_error_context(entry, [&] { parse_seconds(replacement); });
		else if (steps.type != value_type::text && !trim(replacement).empty() &&
			 !is_number(replacement))
			entry.fail(
				R"(must be a number or "" on this page; to show words, write show = "text")");
		if (!steps.map.emplace(map_key(entry.key()), replacement).second)
			entry.fail("is given twice, as the letter case does not count; delete one");
	}
}

void read_threshold(const section &table, page_config &page)
{
	const bool may_have_limits =
		page.steps.type == value_type::number || page.steps.type == value_type::level;
	threshold &limits = page.limits;

	for (const char *key : { "above", "below", "hysteresis" })
		if (const setting *value = table.find(key); value && !may_have_limits)
			value->fail("is only for a number, a bar or an indicator with above or "
				    "below; delete it");
	limits.above = read_finite_number(table, "above");
	limits.below = read_finite_number(table, "below");
	limits.hysteresis = read_finite_number(table, "hysteresis").value_or(0);

	if (limits.above && limits.below && *limits.above >= *limits.below)
		table.require("below").fail(
			fmt::format("must be more than above, {}, since a value must be between "
				    "the two; for values outside them, write two pages",
				    *limits.above));
	if (const setting *value = table.find("hysteresis"); value && !limits.is_set())
		value->fail("needs above or below; add one, or delete it");
	if (limits.hysteresis < 0)
		table.require("hysteresis").fail("must be 0 or more");
}

} // namespace

std::string as_written(const setting &value)
{
	if (const auto *whole = value.node().as_integer())
		return std::to_string(whole->get());
	if (const auto *real = value.node().as_floating_point())
		return fmt::format("{}", real->get());
	if (value.node().is_boolean())
		return value.boolean() ? "true" : "false";
	return value.text();
}

void read_number_steps(const section &table, page_config &page)
{
	const bool has_number = page.steps.type != value_type::text;

	for (const char *key : { "decimal_mark", "scale", "offset", "min", "max" })
		if (const setting *value = table.find(key); value && !has_number)
			value->fail("is only for a number, a bar or a timer; delete it");
	if (const setting *scale = table.find("scale")) {
		page.steps.scale = scale->number().value_or(0);
		if (!std::isnormal(page.steps.scale))
			scale->fail("must be a number other than 0, such as 0.001");
	}
	if (const setting *mark = table.find("decimal_mark"))
		page.steps.decimal_mark = read_decimal_mark(*mark);
	page.steps.offset = read_finite_number(table, "offset").value_or(0);
	page.steps.min = read_finite_number(table, "min");
	page.steps.max = read_finite_number(table, "max");
	if (page.steps.min && page.steps.max && *page.steps.min > *page.steps.max)
		table.require("max").fail(
			fmt::format("is below min, {}, so no reading could pass; swap the two",
				    *page.steps.min));
	read_threshold(table, page);
	if (page.shown.kind != &kinds::level)
		return;
	for (const char *key : { "min", "max", "above", "below", "hysteresis" })
		if (read_finite_number(table, key).value_or(0) > 1)
			table.require(key).fail("is more than a full bar; a bar runs from 0 to 1, "
						"so write 0.2 for 20%");
}

void read_text_steps(const section &table, reading_steps &steps)
{
	if (const setting *where = table.find("where"))
		read_where(*where, "", steps);
	if (const setting *path = table.find("json")) {
		steps.json = path->text();
		with_error_context(*path, [&] { parse_json_path(steps.json); });
	}
	if (const setting *pattern = table.find("match")) {
		steps.match = pattern->text();
		with_error_context(*pattern, [&] { compile_pattern(steps.match); });
	}
	if (const setting *map = table.find("map"))
		read_map(*map, steps);
}

} // namespace tm163x
