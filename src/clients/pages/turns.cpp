// SPDX-License-Identifier: MIT

#include "clients/pages/turns.hpp"

#include <utility>

namespace tm163x {

void page_turns::choose(std::size_t index)
{
	chosen_ = index;
	current_ = index;
	is_choice_new_ = true;
}

void page_turns::choose_neighbour(bool is_forward)
{
	const std::size_t count = pages_.size();

	for (std::size_t distance = 1; distance <= count; distance++) {
		const std::size_t page =
			(is_forward ? current_ + distance : current_ + count - distance) % count;

		if (pages_[page]->wants_to_show()) {
			choose(page);
			return;
		}
	}
}

void page_turns::restart_turn(std::size_t index, instant now)
{
	if (is_showing(index))
		turn_ends_ = now + pages_[index]->config().turn;
}

void page_turns::forget()
{
	shown_.reset();
	is_empty_ = false;
}

std::optional<layer_change> page_turns::advance(const moment &now)
{
	const bool is_choice_new = std::exchange(is_choice_new_, false);
	const auto page = page_to_show();

	deadline_ = never;
	if (!page)
		return show_nothing();
	if (is_choice_new || !shown_ || *page != current_)
		return start_turn(*page, now);
	return continue_turn(now);
}

std::optional<std::size_t> page_turns::page_to_show()
{
	if (order_ == turn_order::by_time)
		return find_page(current_);
	// While the chosen page is empty, the next one stands in for it.
	if (order_ == turn_order::by_choice)
		return find_page(chosen_.value_or(0));
	if (chosen_ && !pages_[*chosen_]->wants_to_show())
		chosen_.reset();
	return chosen_;
}

instant page_turns::end_of_turn() const
{
	const bool other_page_waits = find_page(current_ + 1) != current_;

	if (order_ == turn_order::hidden || (order_ == turn_order::by_time && other_page_waits))
		return turn_ends_;
	return never;
}

std::optional<std::size_t> page_turns::find_page(std::size_t start) const
{
	for (std::size_t distance = 0; distance < pages_.size(); distance++) {
		const std::size_t page = (start + distance) % pages_.size();

		if (pages_[page]->wants_to_show())
			return page;
	}
	return std::nullopt;
}

/// The page that shows still wants to.
std::optional<layer_change> page_turns::continue_turn(const moment &now)
{
	const page_look &look = pages_[current_]->look().value();
	const instant turn_ends = end_of_turn();
	const bool has_just_failed = look.is_failure && !shown_look_.is_failure;
	const bool turn_over = now.steady >= turn_ends;

	if (!turn_over && look.is_like(shown_look_)) {
		pass_ends_.reset();
		wake_at(turn_ends);
		return std::nullopt;
	}
	if (!turn_over && pages_[current_]->config().source->is_variable)
		return show(now);

	// Scrolling text finishes its pass, unless its reading has just failed.
	if (!pass_ends_ && shown_)
		pass_ends_ = shown_->pass_ends_at(now);
	if (!has_just_failed && pass_ends_ && now.steady < *pass_ends_) {
		wake_at(*pass_ends_);
		return std::nullopt;
	}
	if (turn_over && order_ == turn_order::hidden) {
		chosen_.reset();
		return show_nothing();
	}
	if (turn_over)
		return start_turn(find_page(current_ + 1).value_or(current_), now);
	return show(now);
}

layer_change page_turns::start_turn(std::size_t page, const moment &now)
{
	current_ = page;
	turn_ends_ = now.steady + pages_[page]->config().turn;
	return show(now);
}

layer_change page_turns::show(const moment &now)
{
	const page_status &page = *pages_[current_];
	const auto lay_out = [&] {
		show_request request = shown_look_.request_at(now.steady);

		// Whoever has changed it wants to see it, so its blink starts with the lit part.
		if (page.config().source->is_variable && !request.began)
			request.began = now.steady;
		return content(std::move(request), *display_.chip, display_.panel, system_zones,
			       now.steady);
	};
	std::optional<content> next;
	std::string fault;

	shown_look_ = page.look().value();
	try {
		next = lay_out();
	} catch (const bad_option &error) {
		// The config was sound when it was read, but a clock's zone may have gone since.
		fault = error.fault.sentence([](std::string_view key) { return std::string(key); });
		shown_look_ = dashes_for(page.config());
		next = lay_out();
		wake_at(now.steady + page.config().every);
	}
	if (shown_)
		next->take_phase_from(*shown_);
	shown_ = std::move(next);
	is_empty_ = false;
	pass_ends_.reset();
	wake_at(end_of_turn());
	return { shown_->request(), fault };
}

std::optional<layer_change> page_turns::show_nothing()
{
	if (is_empty_)
		return std::nullopt;
	shown_.reset();
	is_empty_ = true;
	return layer_change{};
}

} // namespace tm163x
