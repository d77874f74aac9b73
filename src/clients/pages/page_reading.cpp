// SPDX-License-Identifier: MIT
#include "clients/pages/page_reading.hpp"

#include <algorithm>

namespace tm163x {

namespace {

constexpr milliseconds longest_broker_absence = 1min;

/// `never` stays so.
instant later_by(instant time, milliseconds span)
{
	return time == never ? never : time + span;
}

} // namespace

page_reading::page_reading(const page_config &page, reading_memory saved)
	: page_(&page), memory_(std::move(saved))
{
	if (page.source->is_fixed())
		take({ .outcome = reading_outcome::value,
		       .text = page.shown.text,
		       .number = page.shown.value,
		       .moment = page.moment },
		     never);
}

void page_reading::take(reading result, instant time)
{
	has_been_read_ = true;
	if (result.outcome != reading_outcome::failed) {
		memory_.is_within_limits =
			page_->limits.is_set() && result.outcome == reading_outcome::value &&
			page_->limits.is_met_by(result.number, memory_.is_within_limits);
		result.steps.clear();
		memory_.value = std::move(result);
		memory_.kept_from = time;
		memory_.failing_since = never;
		return;
	}

	memory_.failing_since = std::min(memory_.failing_since, time);
	// With no good message to keep, it is the bad one that lasts for `keep_ms`.
	if (drops_old_messages() && (!memory_.value || memory_.kept_from == never)) {
		memory_.value.reset();
		memory_.kept_from = time;
	}
}

void page_reading::set_broker_away(bool is_away, instant now)
{
	memory_.away_since = is_away ? std::min(memory_.away_since, now) : never;
}

void page_reading::take_over(const page_reading &other)
{
	memory_ = other.memory_;
	has_been_read_ = other.has_been_read_;
}

void page_reading::advance(instant now)
{
	if (!memory_.value)
		memory_.kept_from = std::min(memory_.kept_from, now);
	if (drops_old_messages() && now >= deadline())
		memory_ = { .value = reading{ reading_outcome::empty } };
	has_failed_ = now >= fails_at();
}

instant page_reading::deadline() const
{
	if (drops_old_messages())
		return later_by(memory_.kept_from, page_->keep);
	return has_failed_ ? never : fails_at();
}

instant page_reading::fails_at() const
{
	if (!page_->source->gets_messages)
		return later_by(memory_.failing_since, page_->keep);
	if (drops_old_messages())
		return memory_.value ? never : memory_.failing_since;
	if (page_->keep != 0ms)
		return later_by(memory_.kept_from, page_->keep);
	if (page_->shows_messages() && !memory_.value)
		return memory_.failing_since;
	return std::min(memory_.failing_since,
			later_by(memory_.away_since, longest_broker_absence));
}

reading_state page_reading::state() const
{
	if (has_failed_)
		return reading_state::failed;
	if (!memory_.value)
		return reading_state::unknown;
	return memory_.failing_since == never ? reading_state::good : reading_state::kept;
}

const reading *page_reading::value() const
{
	return memory_.value && !has_failed_ ? &*memory_.value : nullptr;
}

std::optional<reading> page_reading::lapse() const
{
	if (drops_old_messages())
		return memory_.kept_from == never ? memory_.value : std::nullopt;
	if (!has_failed_ || !page_->source->gets_messages || page_->has_shared_subscription())
		return std::nullopt;
	if (page_->keep != 0ms)
		return reading{ .problem = "no good message within keep_ms, " +
					   describe(page_->keep) };
	if (memory_.failing_since == never)
		return reading{ .problem = "the broker or tm163x-mqtt has been away for a minute" };
	return std::nullopt;
}

reading_memory page_reading::save() const
{
	if (page_->source->gets_messages)
		return memory_;
	return { .failing_since = memory_.failing_since,
		 .is_within_limits = memory_.is_within_limits };
}

} // namespace tm163x
