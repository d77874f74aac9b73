// SPDX-License-Identifier: MIT

#include "clients/pages/page_look.hpp"

#include <cmath>

#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content.hpp"

namespace tm163x {
namespace {

page_look failure_of_kind(const page_config &page, const content_kind &kind)
{
	page_look look{ .request = as_kind(page.shown, kind), .is_failure = true };

	// A sensor that fails is no reason to light a bedroom, unless an alarm depends on it.
	if (!page.is_alarm())
		look.request.options.erase("wake");
	return look;
}

/// The daemon's timers all run, so one that stands still is sent as the text that it starts with.
page_look look_of_length(const page_config &page, const display_config &display, double seconds)
{
	show_request timer = page.shown;
	show_request still = as_kind(page.shown, kinds::text);

	timer.value = seconds;

	const std::string prefix = visible_text(show_options(timer).text("prefix"));

	still.text = content(timer, *display.chip, display.panel, system_zones, {})
			     .text({})
			     .substr(prefix.size());
	still.options.emplace("align", "right");
	return { still };
}

std::optional<page_look> look_of_moment(const page_config &page, const date_and_time &date,
					const moment &now)
{
	const nanoseconds time_left = date.moment(now.wall) - now.wall;

	if (time_left <= 0s)
		return std::nullopt;
	return page_look{ page.shown, now.steady + time_left };
}

} // namespace

show_request page_look::request_at(instant now) const
{
	show_request result = request;

	if (!ends)
		return result;

	const auto length = std::chrono::ceil<std::chrono::seconds>(*ends - now);

	result.value = static_cast<double>(length.count());
	result.began = *ends - length;
	return result;
}

bool page_look::is_like(const page_look &other) const
{
	// The two clocks are not read at the same instant.
	constexpr auto slack = 500ms;

	if (is_failure || other.is_failure)
		return is_failure == other.is_failure && request.text == other.request.text;
	if (ends && other.ends)
		return std::chrono::abs(*ends - *other.ends) < slack;
	return request == other.request;
}

std::optional<page_look> look_of(const page_config &page, const display_config &display,
				 const reading &value, const moment &now)
{
	show_request request = page.shown;

	if (value.outcome == reading_outcome::empty)
		return std::nullopt;
	if (value.moment)
		return look_of_moment(page, *value.moment, now);
	if (page.steps.type == value_type::time)
		return look_of_length(page, display, value.number);
	if (page.steps.type == value_type::text)
		request.text = value.text;
	else
		request.value = value.number;
	return page_look{ request };
}

std::optional<page_look> look_of_failure(const page_config &page,
					 const std::optional<std::string> &text)
{
	if (!text)
		return dashes_for(page);
	if (text->empty())
		return std::nullopt;

	page_look look = failure_of_kind(page, kinds::text);

	look.request.text = *text;
	return look;
}

page_look dashes_for(const page_config &page)
{
	page_look look = failure_of_kind(page, kinds::number);

	look.request.value = NAN;
	return look;
}

} // namespace tm163x
