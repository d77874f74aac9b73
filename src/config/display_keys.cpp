// SPDX-License-Identifier: MIT

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// The name of the last display that starts above @p line, if one does.
std::optional<std::string> display_above(const setting &root, unsigned line)
{
	std::optional<std::string> name;

	for (const auto &entry : root.entries()) {
		if (lowercase(entry.key()) != "display" || !entry.node().is_table())
			continue;
		for (const auto &display : entry.entries())
			if (display.line() < line)
				name = display.key();
	}
	return name;
}

void refuse_if_display_key(const setting &entry, const setting &root)
{
	if (!contains(display_keys(), lowercase(entry.key())))
		return;

	// As in [keypad], for [display.main.keypad].
	const toml::table *table = entry.node().as_table();
	const bool is_header = table && !table->is_inline();
	const auto display = display_above(root, entry.line());

	if (is_header)
		entry.fail(fmt::format("belongs to a display; write [display.{}.{}]",
				       printable(display.value_or("main")),
				       lowercase(entry.key())));
	if (display)
		entry.fail(
			fmt::format("does not belong in this table; move it up under [display.{}]",
				    printable(*display)));
	entry.fail("belongs to a named display; put it under a line such as [display.main]");
}

} // namespace

std::vector<std::string> display_keys()
{
	return { "chip",          "clk",        "dio",         "stb",           "gpiochip",
		 "board",         "digits",     "digit_order", "segment_order", "punctuation",
		 "flip",          "brightness", "text",        "on_exit",       "clk_drive",
		 "edge_delay_us", "refresh_ms", "keypad",      "indicators",    "font",
		 "dot_as_colon",  "page",       "schedule",    "colons",        "rotated",
		 "common_anode",  "no_dot",     "buttons",     "turn_pages",    "actions",
		 "variables" };
}

void refuse_stray_display_keys(const setting &root, const std::vector<std::string> &top_keys)
{
	for (const auto &entry : root.entries()) {
		const bool is_other_table = entry.node().is_table() &&
					    contains(top_keys, lowercase(entry.key())) &&
					    lowercase(entry.key()) != "display";

		refuse_if_display_key(entry, root);
		if (is_other_table)
			for (const auto &inner_entry : entry.entries())
				refuse_if_display_key(inner_entry, root);
	}
}

void refuse_stray_keys_in_pages(const setting &pages)
{
	for (const auto &page : one_or_list(pages)) {
		if (!page.node().is_table())
			continue;
		for (const auto &entry : page.entries()) {
			if (lowercase(entry.key()) == "keys")
				entry.fail(
					"is not a setting of a page; to publish keys, move it "
					"under [mqtt], and to give the page keys, write actions");
			if (lowercase(entry.key()) == "text")
				entry.fail("is not a setting of a page, and as a setting of the "
					   "display it would cover the pages; a page shows its "
					   "value, so write show = \"text\" and value = \"...\"");
		}
	}
}

} // namespace tm163x
