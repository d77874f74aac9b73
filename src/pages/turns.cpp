// SPDX-License-Identifier: MIT

#include "tm163x/pages/turns.hpp"

#include <cmath>

namespace tm163x {

page_turns::page_turns(const display_config &display, const std::vector<page_config> &pages)
	: display_(display), pages_(pages)
{
	for (const auto &page : pages)
		values_.push_back(page.source == page_source::fixed ? std::optional(page.shown)
								    : std::nullopt);
}

void page_turns::set_reading(std::size_t page, std::optional<show_request> value)
{
	values_.at(page) = std::move(value);
}

std::optional<show_request> page_turns::advance(const moment &now)
{
	const bool takes_turns = pages_.size() > 1;

	if (!shown_) {
		turn_ends_ = takes_turns ? now.steady + pages_[current_].turn : never;
		return show(now);
	}

	const bool turn_over = now.steady >= turn_ends_;

	if (!turn_over && values_[current_] == shown_value_) {
		pass_ends_.reset();
		deadline_ = turn_ends_;
		return std::nullopt;
	}
	// Scrolling text finishes its pass, unless its reading has failed.
	if (!pass_ends_)
		pass_ends_ = shown_->pass_ends_at(now);
	if (values_[current_] && now.steady < *pass_ends_) {
		deadline_ = *pass_ends_;
		return std::nullopt;
	}
	if (turn_over) {
		current_ = (current_ + 1) % pages_.size();
		turn_ends_ = now.steady + pages_[current_].turn;
	}
	return show(now);
}

show_request page_turns::show(const moment &now)
{
	// NaN shows as dashes. A number takes every option of a text or a level but blink_colon.
	show_request dashes{ .kind = &kinds::number,
			     .value = NAN,
			     .options = pages_[current_].shown.options };

	dashes.options.erase("blink_colon");
	shown_value_ = values_[current_];

	content next(shown_value_.value_or(dashes), *display_.chip, display_.panel, now.steady);

	if (shown_)
		next.carry_on_from(*shown_);
	shown_ = std::move(next);
	pass_ends_.reset();
	deadline_ = turn_ends_;
	return shown_->request();
}

} // namespace tm163x
