// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All the pages of one display. Readings, choices, snoozes and the time go in, and what to show
/// comes out. It does no I/O.

#include "clients/pages/pages.hpp"
#include "clients/pages/saved_pages.hpp"
#include "clients/pages/turns.hpp"

namespace tm163x {

/// What to tell the daemon.
struct deck_changes {
	struct layer {
		std::size_t number;
		/// The page that it is about, if it shows one.
		std::size_t page;
		layer_change change;
	};

	/// The top layer comes first, so that what it is to cover never shows.
	std::vector<layer> layers{};
	/// Each LED that a page has now, if any of that has changed.
	std::optional<std::map<std::string, bool>> leds{};
};

/// The pages that take turns share layer 0 of the daemon's pages. Each page that stays has a layer
/// of its own above that, in the order of the config, but with the alarms last. The hidden pages
/// share the top layer.
class page_deck {
public:
	/// @p display and @p pages must outlive this object. Pages are named by their index.
	page_deck(const display_config &display, const std::vector<page_config> &pages,
		  const saved_pages &saved);
	page_deck(const page_deck &) = delete;
	page_deck &operator=(const page_deck &) = delete;

	page_status &status_of(std::size_t page) { return pages_.at(page); }
	const page_status &status_of(std::size_t page) const { return pages_.at(page); }

	/// Brings each page up to @p now, as choose(), snooze() and advance() do first.
	void follow_time(const moment &now);

	/// @p which is "next", "previous" or a name. Throws bad_request.
	void choose(const std::string &which, const moment &now);
	void snooze(milliseconds time, const moment &now);

	/// Starts the `for_ms` of that page again, if it shows.
	void restart_turn(const std::string &identity, instant now);
	/// Call this before the first advance(), and at each change.
	void set_variables(const variable_values &values, instant now);

	/// When an alarm last began to ring or to fail; long ago if none has.
	instant last_alarm_start() const;

	/// What has changed by @p now.
	deck_changes advance(const moment &now);
	/// When advance() next has something to do, unless a reading comes or the clock is set.
	instant deadline() const { return deadline_; }
	/// Make advance() give that again, for a daemon that has lost it.
	void forget_layer(std::size_t layer) { layers_.at(layer).turns.forget(); }
	void forget_leds() { leds_.reset(); }
	void forget_all();

	/// As of the last advance().
	page_state state_of(std::size_t page) const;
	std::size_t layer_count() const { return layers_.size(); }
	bool has_leds() const;
	/// Adds what these pages keep through a restart to @p saved.
	void save(saved_pages &saved) const;

private:
	struct deck_layer {
		/// The index of each of its pages.
		std::vector<std::size_t> pages;
		page_turns turns;
	};

	/// Where a page on the digits is.
	struct place {
		std::size_t layer;
		std::size_t index_in_layer;
	};

	void add_layer(std::vector<std::size_t> pages, turn_order order);
	void restore_choice(const std::string &name_or_identity);
	void drop_hidden_page();
	void add_leds(const page_status &page, instant now, std::map<std::string, bool> &leds);

	const display_config &display_;
	const std::vector<page_config> &configs_;
	std::vector<page_status> pages_;
	std::vector<deck_layer> layers_;
	/// By the page's index.
	std::map<std::size_t, place> places_;
	bool has_hidden_pages_ = false;
	/// What the daemon has been told.
	std::optional<std::map<std::string, bool>> leds_;
	instant deadline_{};
};

} // namespace tm163x
