// SPDX-License-Identifier: MIT

#include "clients/ctl/doctor/checks.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content/kinds.hpp"
#include "tm163x/model/display/show_options.hpp"

namespace tm163x::ctl {
namespace {

/// A page lies over those with a lower number. A page on LEDs covers none.
std::size_t height_of(const paged_display &display, std::size_t page)
{
	if (display.pages[page].is_hidden)
		return display.pages.size() + 1;
	return display.pages[page].stays ? page + 1 : 0;
}

std::string name_content(const content_info &content)
{
	const std::string noun = content.kind == kinds::level.name ? "bar" : content.kind;

	return fmt::format("the {} at priority {}", noun, content.priority);
}

/// Whatever has any of the page's digits, and lies over it.
std::vector<std::string> what_covers(const paged_display &display, std::size_t page)
{
	const unsigned digits = digits_of(display.pages[page].shown, display.settings);
	std::vector<std::string> names;

	for (const content_info &content : display.state->contents)
		if (content.kind != content_info::page &&
		    (digits & digit_mask(content.at, content.width)) != 0)
			names.push_back(name_content(content));
	for (std::size_t other = 0; other < display.pages.size(); other++) {
		const bool lies_above = height_of(display, other) > height_of(display, page);

		if (lies_above && display.reports[other].state == page_state::showing &&
		    (digits & digits_of(display.pages[other].shown, display.settings)) != 0)
			names.push_back(fmt::format("page {}", other + 1));
	}
	return names;
}

std::string explain_showing(const paged_display &display, std::size_t page)
{
	const page_config &config = display.pages[page];
	std::string reason = config.stays ? "it stays" : "it is its turn";

	if (!config.leds.empty())
		reason = "it is on " + join(config.leds);
	else if (config.is_hidden)
		reason = "it has been chosen";

	if (!display.state)
		return "showing: " + reason;

	const auto covers =
		config.leds.empty() ? what_covers(display, page) : std::vector<std::string>{};

	if (!covers.empty())
		return reason + ", but it is covered by " + join(covers) +
		       (display.state->lit ? "" : ", and the display is off");
	if (!display.state->lit)
		return reason + ", but the display is off";
	return "showing: " + reason;
}

} // namespace

std::string explain_visibility(const paged_display &display, std::size_t page)
{
	const auto state = display.reports[page].state;

	if (!state)
		return "the service has not reported on this page, so doctor has read its source "
		       "itself";
	if (state == page_state::outside_when)
		return "not showing: the time is outside when = " +
		       in_quotes(describe(display.pages[page].when));
	if (state == page_state::empty && !display.pages[page].leds.empty())
		return "dark: what it has read does not light an LED";
	if (state == page_state::empty)
		return "not showing: it is empty";
	if (state == page_state::waiting &&
	    (display.pages[page].is_hidden || display.pages[page].waits_for_choice))
		return "not showing: it waits to be chosen";
	if (state == page_state::waiting)
		return "not showing: it waits for its turn";
	return explain_showing(display, page);
}

} // namespace tm163x::ctl
