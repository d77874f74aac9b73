// SPDX-License-Identifier: MIT

#include "clients/pages/page_status.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tm163x {
namespace {

/// The bridge may be restarting too. Once it is back, it has any message that the broker retains.
constexpr auto first_message_wait = 10s;

bool lights_indicator(const show_request &shown)
{
	constexpr std::array dark_words{ "", "0", "off", "false", "no", "unknown", "unavailable" };

	// With limits it is a number, which has met them.
	if (shown.kind == &kinds::number)
		return !std::isnan(shown.value);
	return !contains(dark_words, map_key(shown.text));
}

bool leaves_leds_dark(const page_config &page, const page_look &look)
{
	if (page.is_indicator())
		return !lights_indicator(look.request);
	return !page.leds.empty() && look.is_failure;
}

} // namespace

page_status::page_status(const page_config &page, const display_config &display,
			 const saved_page &saved)
	: memory{ first_reading(page) }, activity(page, saved.activity), config_(&page),
	  display_(&display)
{
	memory.number_within_limits = saved.number_within_limits;
	if (saved.number_within_limits)
		memory.value = { .outcome = reading_outcome::value,
				 .number = *saved.number_within_limits };
}

void page_status::set_reading(const reading &result, instant keep_until)
{
	const threshold &limits = config_->limits;
	const bool was_within_limits = memory.number_within_limits.has_value();

	memory.has_been_read = true;
	if (result.outcome == reading_outcome::failed) {
		const bool stays_as_it_was = limits.is_set() && !config_->fail_text;

		// The time counts from the first failure, so that more failures do not stretch it.
		if (memory.value && memory.kept_until == never && !stays_as_it_was)
			memory.kept_until = keep_until;
		return;
	}

	memory = { .value = result, .has_been_read = true };
	if (!limits.is_set() || result.outcome != reading_outcome::value)
		return;
	if (limits.is_met_by(result.number, was_within_limits))
		memory.number_within_limits = result.number;
	else
		memory.value = { reading_outcome::empty };
}

void page_status::advance(const moment &now)
{
	if (now.steady >= memory.kept_until) {
		memory.value.reset();
		memory.kept_until = never;
	}
	look_ = look_of(*config_, *display_, memory.value, now);
	if (look_ && leaves_leds_dark(*config_, *look_))
		look_.reset();

	deadline_ = memory.kept_until;
	if (look_ && look_->ends)
		deadline_ = std::min(deadline_, *look_->ends);

	const std::optional<bool> is_empty = check_empty(now.steady);

	is_up_to_date_ = is_empty.has_value();
	activity.advance(now, is_empty);
	deadline_ = std::min(deadline_, activity.deadline());
}

/// It is not known until the first reading. So a restart neither ends a page nor starts one.
std::optional<bool> page_status::check_empty(instant now)
{
	if (memory.has_been_read || config_->source->is_fixed())
		return !look_;
	if (!config_->source->gets_messages)
		return std::nullopt;

	if (!message_due_)
		message_due_ = now + first_message_wait;
	if (now >= *message_due_)
		return !look_ || look_->is_failure;
	if (!activity.state().is_empty)
		deadline_ = std::min(deadline_, *message_due_);
	return std::nullopt;
}

} // namespace tm163x
