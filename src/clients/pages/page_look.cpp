// SPDX-License-Identifier: MIT

#include "clients/pages/page_look.hpp"

#include <cmath>

#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content.hpp"
#include "tm163x/parse/days_and_times.hpp"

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
	if (page.counts_up && date.is_long_ago())
		return std::nullopt;
	if (page.counts_up)
		return page_look{ .request = page.shown,
				  .begins = now.steady + (date.last_moment(now.wall) - now.wall) };

	const nanoseconds time_left = date.moment(now.wall) - now.wall;

	if (time_left <= 0s)
		return std::nullopt;
	return page_look{ page.shown, now.steady + time_left };
}

page_look look_of_time_of_day(const page_config &page, const std::string &text, const moment &now)
{
	// Daylight saving skips no minute of this day.
	constexpr std::chrono::sys_days day = std::chrono::year(2001) / 1 / 15;
	const date_and_time time{ date_and_time::meaning::local,
				  day.time_since_epoch() + to_time_of_day(text).value_or(0min) };
	page_look look{ page.shown };

	look.request.value = static_cast<double>(time.moment(now.wall).time_since_epoch() / 1s);
	look.request.options.emplace("format", "%H:%M");
	return look;
}

} // namespace

show_request page_look::request_at(instant now) const
{
	show_request result = request;

	result.began = begins;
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
	if (begins && other.begins)
		return std::chrono::abs(*begins - *other.begins) < slack;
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
	if (page.shown.kind == &kinds::clock && page.source->is_variable)
		return look_of_time_of_day(page, value.text, now);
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
