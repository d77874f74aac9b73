// SPDX-License-Identifier: MIT

#include "clients/ctl/doctor/checks.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content/kinds.hpp"
#include "tm163x/model/display/show_options.hpp"

namespace tm163x::ctl {
namespace {

std::string name_content(const content_info &content)
{
	if (content.kind == content_info::page)
		return fmt::format("page {}", content.label.number);

	const std::string noun = content.kind == kinds::level.name ? "bar" : content.kind;

	return fmt::format("the {} at priority {}", noun, content.priority);
}

/// Whatever has any of the page's digits, and lies over it.
std::vector<std::string> what_covers(const paged_display &display, std::size_t page)
{
	const unsigned digits = digits_of(display.pages[page].shown, display.settings);
	std::vector<std::string> names;

	for (const content_info &content : display.state->contents) {
		if (content.label.number == page + 1)
			break;
		if ((digits & digit_mask(content.at, content.width)) != 0)
			names.push_back(name_content(content));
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
	else if (config.waits_for_choice && !config.stays)
		reason = "it is chosen";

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
	for (const step_note &note : display.reports[page].steps)
		if (note.step == "snooze")
			return "not showing: snoozed " + note.text;
	if (state == page_state::outside_when &&
	    (display.pages[page].start || display.pages[page].condition))
		return "not showing: it is outside its times: " +
		       describe_times(display.pages[page]);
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
