// SPDX-License-Identifier: MIT

#include "clients/pages/page_look.hpp"

#include <cmath>

#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content.hpp"

namespace tm163x {
namespace {

/// With those options of @p page that suit @p kind.
show_request request_of_kind(const page_config &page, const content_kind &kind)
{
	show_request request{ .kind = &kind, .options = page.shown.options };

	std::erase_if(request.options,
		      [&](const auto &option) { return !find_option(option.first)->suits(kind); });
	return request;
}

page_look failure_of_kind(const page_config &page, const content_kind &kind)
{
	page_look look{ .request = request_of_kind(page, kind), .is_failure = true };

	// A sensor that fails is no reason to light a bedroom.
	look.request.options.erase("wake");
	return look;
}

std::optional<page_look> look_of_failure(const page_config &page)
{
	if (!page.fail_text)
		return dashes_for(page);
	if (page.fail_text->empty())
		return std::nullopt;

	page_look look = failure_of_kind(page, kinds::text);

	look.request.text = *page.fail_text;
	return look;
}

/// The daemon's timers all run, so one that stands still is sent as the text that it starts with.
page_look look_of_length(const page_config &page, const display_config &display, double seconds)
{
	show_request timer = page.shown;
	show_request still = request_of_kind(page, kinds::text);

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

	if (ends)
		result.value = static_cast<double>(
			std::chrono::ceil<std::chrono::seconds>(*ends - now).count());
	return result;
}

bool page_look::is_like(const page_look &other) const
{
	// The two clocks are not read at the same instant.
	constexpr auto slack = 500ms;

	if (is_failure || other.is_failure)
		return is_failure == other.is_failure;
	if (ends && other.ends)
		return std::chrono::abs(*ends - *other.ends) < slack;
	return request == other.request;
}

bool is_message_page(const page_config &page)
{
	return page.source->gets_messages && page.stays && page.steps.type == value_type::text &&
	       !page.fail_text;
}

std::optional<reading> first_reading(const page_config &page)
{
	if (is_message_page(page) || page.limits.is_set())
		return reading{ .outcome = reading_outcome::empty };
	if (!page.source->is_fixed())
		return std::nullopt;
	return reading{ .outcome = reading_outcome::value,
			.text = page.shown.text,
			.number = page.shown.value,
			.moment = page.until };
}

std::optional<page_look> look_of(const page_config &page, const display_config &display,
				 const std::optional<reading> &value, const moment &now)
{
	show_request request = page.shown;

	if (!value)
		return look_of_failure(page);
	if (value->outcome == reading_outcome::empty)
		return std::nullopt;
	if (value->moment)
		return look_of_moment(page, *value->moment, now);
	if (page.steps.type == value_type::time)
		return look_of_length(page, display, value->number);
	if (page.steps.type == value_type::text)
		request.text = value->text;
	else
		request.value = value->number;
	return page_look{ request };
}

page_look dashes_for(const page_config &page)
{
	page_look look = failure_of_kind(page, kinds::number);

	look.request.value = NAN;
	return look;
}

} // namespace tm163x
