// SPDX-License-Identifier: MIT

// The keys of a page that lights LEDs in place of the digits.

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/options.hpp"

namespace tm163x {
namespace {

void refuse_keys_for_digits(const section &table)
{
	std::vector<std::string_view> keys{ "for_ms", "stay", "hidden", "actions" };

	for (const option_info &option : all_options())
		if (option.is_key_of_pages && option.name != "blink_ms")
			keys.push_back(option.name);
	for (const std::string_view key : keys)
		if (const setting *value = table.find(key))
			value->fail(
				"is for a page on the digits, and this one is on LEDs; delete it");
}

void add_page_led(const setting &value, const display_config &display,
		  std::span<const page_config> earlier, page_config &page)
{
	std::string name;
	const auto has_led = [&](const page_config &each) { return contains(each.leds, name); };

	with_error_context(value,
			   [&] { name = check_led_name(lowercase(trim(value.text())), display); });
	if (has_led(page))
		value.fail(fmt::format("has {} twice; delete one", name));
	for (std::size_t index = 0; index < earlier.size(); index++)
		if (has_led(earlier[index]))
			value.fail(
				fmt::format("has {}, which belongs to page {}; choose another LED",
					    name, index + 1));
	page.leds.push_back(name);
}

} // namespace

std::string check_led_name(const std::string &name, const display_config &display)
{
	std::vector<std::string> known;

	if (display.panel.indicators.contains(name))
		return name;
	for (const auto &[each, place] : display.panel.indicators)
		known.push_back(each);
	if (known.empty())
		throw bad_value(name,
				fmt::format("an LED, since display.{} has none; check its board",
					    display.name));
	throw bad_value(
		name, fmt::format("an LED of display.{}; {}", display.name, suggest(name, known)));
}

void read_page_leds(const section &table, bool is_indicator, const display_config &display,
		    std::span<const page_config> earlier, page_config &page)
{
	const setting *one_led = table.find("indicator");
	const setting *bar = table.find("indicators");

	if (one_led && !is_indicator)
		one_led->fail(R"(is only for show = "indicator"; write that, or delete it)");
	// A display has a key of this name too, which is a table.
	if (bar && bar->node().is_table())
		bar->fail(
			fmt::format("does not belong in this table; move it up under [display.{}]",
				    display.name));
	if (bar && page.shown.kind != &kinds::level)
		bar->fail(
			R"(is only for a bar, with show = "level"; for one LED, write show = "indicator" and indicator = "led1")");
	if (bar && one_or_list(*bar).empty())
		bar->fail(R"(is empty; list the LEDs of the bar, as in ["led1", "led2"])");

	if (is_indicator)
		add_page_led(table.require("indicator", "\"led1\""), display, earlier, page);
	if (bar)
		for (const setting &name : one_or_list(*bar))
			add_page_led(name, display, earlier, page);
	// A dark bar would pass for a low value, where digits can show dashes.
	page.steps.clamps_level = bar != nullptr;
	if (!page.leds.empty())
		refuse_keys_for_digits(table);
}

} // namespace tm163x
