// SPDX-License-Identifier: MIT

#include "clients/pages/page_deck.hpp"

#include <algorithm>
#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// A page with a name is still the chosen one after an edit.
const std::string &name_for_choice(const page_config &page)
{
	return page.name.empty() ? page.identity : page.name;
}

} // namespace

page_deck::page_deck(const display_config &display, const std::vector<page_config> &pages,
		     const saved_pages &saved)
	: display_(display), configs_(pages)
{
	std::vector<std::size_t> taking_turns;
	std::vector<std::size_t> staying;
	std::vector<std::size_t> alarms;
	std::vector<std::size_t> hidden;

	for (std::size_t index = 0; index < pages.size(); index++) {
		const page_config &page = pages[index];
		const bool is_saved = saved.pages.contains(page.identity);

		pages_.emplace_back(page, display,
				    is_saved ? saved.pages.at(page.identity) : saved_page{},
				    saved.is_from_boot);
		if (page.is_alarm())
			alarms.push_back(index);
		else if (page.stays)
			staying.push_back(index);
		else if (page.is_hidden)
			hidden.push_back(index);
		else if (page.leds.empty())
			taking_turns.push_back(index);
	}

	add_layer(taking_turns,
		  pages.at(0).waits_for_choice ? turn_order::by_choice : turn_order::by_time);
	staying.insert(staying.end(), alarms.begin(), alarms.end());
	for (const std::size_t page : staying)
		add_layer({ page }, turn_order::by_time);
	has_hidden_pages_ = !hidden.empty();
	if (has_hidden_pages_)
		add_layer(hidden, turn_order::hidden);
	if (saved.choices.contains(display.name))
		restore_choice(saved.choices.at(display.name));
}

void page_deck::add_layer(std::vector<std::size_t> pages, turn_order order)
{
	std::vector<const page_status *> statuses;

	for (const std::size_t page : pages) {
		places_[page] = { layers_.size(), statuses.size() };
		statuses.push_back(&pages_[page]);
	}
	layers_.push_back({ std::move(pages), page_turns(display_, std::move(statuses), order) });
}

void page_deck::restore_choice(const std::string &name_or_identity)
{
	deck_layer &lowest = layers_.front();

	for (std::size_t index = 0; index < lowest.pages.size(); index++)
		if (name_for_choice(configs_[lowest.pages[index]]) == name_or_identity)
			lowest.turns.choose(index);
}

void page_deck::save(saved_pages &saved) const
{
	const deck_layer &lowest = layers_.front();
	const auto choice = lowest.turns.choice();

	for (const page_status &page : pages_) {
		const page_config &config = page.config();

		if (config.has_hooks() || config.limits.is_set() || page.alarm() || config.start ||
		    config.source->gets_messages)
			saved.pages[config.identity] = page.save();
	}
	if (choice && configs_.front().waits_for_choice)
		saved.choices[display_.name] = name_for_choice(configs_[lowest.pages[*choice]]);
}

void page_deck::choose(const std::string &which, const moment &now)
{
	follow_time(now);
	if (which == "next" || which == "previous") {
		drop_hidden_page();
		layers_.front().turns.choose_neighbour(which == "next");
		return;
	}

	const std::size_t page = find_page_to_choose(configs_, which);
	const place &where = places_.at(page);

	if (!pages_[page].is_in_time())
		throw bad_request(fmt::format("page {} shows only at its times: {}",
					      in_quotes(which), describe_times(configs_[page])));
	if (!pages_[page].look())
		throw bad_request(fmt::format("page {} is empty now", in_quotes(which)));
	drop_hidden_page();
	layers_[where.layer].turns.choose(where.index_in_layer);
}

void page_deck::drop_hidden_page()
{
	if (has_hidden_pages_)
		layers_.back().turns.drop_choice();
}

void page_deck::snooze(milliseconds time, const moment &now)
{
	follow_time(now);
	for (page_status &page : pages_)
		page.snooze(now.steady, time);
	follow_time(now);
}

void page_deck::follow_time(const moment &now)
{
	const instant earlier_alarm_start = last_alarm_start();

	deadline_ = never;
	for (page_status &page : pages_) {
		page.advance(now);
		deadline_ = std::min(deadline_, page.deadline());
	}
	if (last_alarm_start() != earlier_alarm_start)
		drop_hidden_page();
}

void page_deck::restart_turn(const std::string &identity, instant now)
{
	for (const auto &[page, where] : places_)
		if (configs_[page].identity == identity)
			layers_[where.layer].turns.restart_turn(where.index_in_layer, now);
}

void page_deck::set_variables(const variable_values &values, instant now)
{
	for (page_status &page : pages_)
		page.set_variables(values, now);
}

instant page_deck::last_alarm_start() const
{
	instant last{};

	for (const page_status &page : pages_)
		if (const std::optional<page_alarm> &alarm = page.alarm())
			last = std::max(last, alarm->active_since());
	return last;
}

deck_changes page_deck::advance(const moment &now)
{
	deck_changes changes;
	std::map<std::string, bool> leds;

	follow_time(now);
	for (std::size_t count = layers_.size(); count > 0; count--) {
		deck_layer &each = layers_[count - 1];

		if (auto change = each.turns.advance(now)) {
			const std::size_t page =
				change->shown ? each.pages[each.turns.current_page()] : 0;

			if (change->shown)
				change->shown->label = { static_cast<unsigned>(page + 1),
							 configs_[page].name,
							 pages_[page].alarm().has_value(),
							 configs_[page].identity };
			changes.layers.push_back({ count - 1, page, std::move(*change) });
		}
		deadline_ = std::min(deadline_, each.turns.deadline());
	}

	for (const page_status &page : pages_)
		if (!page.config().leds.empty() && page.is_in_time())
			add_leds(page, now.steady, leds);
	if (has_leds() && leds != leds_) {
		leds_ = leds;
		changes.leds = leds;
	}
	return changes;
}

void page_deck::add_leds(const page_status &page, instant now, std::map<std::string, bool> &leds)
{
	const page_config &config = page.config();
	const std::optional<page_look> &look = page.look();
	const milliseconds blink = show_options(config.shown).time("blink_ms");
	std::size_t lit_count = 0;

	if (look && config.is_indicator())
		lit_count = 1;
	else if (look)
		lit_count = static_cast<std::size_t>(
			std::lround(look->request.value * static_cast<double>(config.leds.size())));

	if (lit_count > 0 && blink != 0ms) {
		const instant first_lit = page.started().value_or(instant{});
		const auto blinks = (now - first_lit) / blink;

		deadline_ = std::min(deadline_, first_lit + (blinks + 1) * blink);
		if (blinks % 2 == 1)
			lit_count = 0;
	}
	for (std::size_t index = 0; index < config.leds.size(); index++)
		leds[config.leds[index]] = index < lit_count;
}

void page_deck::forget_all()
{
	for (deck_layer &each : layers_)
		each.turns.forget();
	forget_leds();
}

bool page_deck::has_leds() const
{
	return places_.size() < pages_.size();
}

page_state page_deck::state_of(std::size_t page) const
{
	const page_status &status = pages_.at(page);

	if (!status.is_in_time())
		return page_state::outside_when;
	if (!status.wants_to_show())
		return page_state::empty;
	if (!places_.contains(page))
		return page_state::showing;

	const place &where = places_.at(page);

	return layers_[where.layer].turns.is_showing(where.index_in_layer) ? page_state::showing
									   : page_state::waiting;
}

} // namespace tm163x
