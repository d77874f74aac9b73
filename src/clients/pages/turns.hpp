// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Decides which page shows when, for pages that share one layer of a display.

#include "clients/pages/page_status.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/content.hpp"

namespace tm163x {

/// What to tell the daemon about a layer.
struct layer_change {
	/// Unset if no page has anything to show, so that the layer is to be emptied.
	std::optional<show_request> shown;
	/// Why the page has become dashes, if it cannot be shown as it is.
	std::string fault{};
};

/// When a page gives way to another.
enum class turn_order {
	/// After its `for_ms`.
	by_time,
	/// When another is chosen.
	by_choice,
	/// Only a page that is chosen shows, and after its `for_ms` none does.
	hidden,
};

/// Takes the time, and gives the request to show. It does no I/O. A page that stays is the only
/// page of its own page_turns.
class page_turns {
public:
	/// @p display and @p pages must outlive this object. Pages are named by their index here.
	page_turns(const display_config &display, std::vector<const page_status *> pages,
		   turn_order order)
		: display_(display), pages_(std::move(pages)), order_(order)
	{
	}

	/// Starts the turn of that page at the next advance().
	void choose(std::size_t index);
	/// The same for the page after the present one that wants a turn, or the page before it.
	void choose_neighbour(bool is_forward);
	/// Gives that page its whole `for_ms` from @p now, if it shows.
	void restart_turn(std::size_t index, instant now);
	void drop_choice() { chosen_.reset(); }
	std::optional<std::size_t> choice() const { return chosen_; }

	/// What to show from @p now on, if that has changed. The pages must have advanced to @p
	/// now.
	std::optional<layer_change> advance(const moment &now);
	/// When advance() next has something to do, unless a page changes.
	instant deadline() const { return deadline_; }
	/// Makes advance() give the page again, for a daemon that has lost it.
	void forget();

	/// These two are as of the last advance().
	std::size_t current_page() const { return current_; }
	bool is_showing(std::size_t index) const { return shown_ && index == current_; }

private:
	std::optional<std::size_t> page_to_show();
	/// The first page from @p start on that wants a turn. After the last page comes the first.
	std::optional<std::size_t> find_page(std::size_t start) const;
	std::optional<layer_change> continue_turn(const moment &now);
	layer_change start_turn(std::size_t page, const moment &now);
	layer_change show(const moment &now);
	std::optional<layer_change> show_nothing();
	/// It is `never` if no other page is to follow.
	instant end_of_turn() const;
	void wake_at(instant time) { deadline_ = std::min(deadline_, time); }

	const display_config &display_;
	const std::vector<const page_status *> pages_;
	const turn_order order_;
	std::optional<std::size_t> chosen_;
	/// Its turn has yet to start.
	bool is_choice_new_ = false;
	std::size_t current_ = 0;
	instant turn_ends_{};
	/// A copy of the content that the daemon shows, which tells how far it has scrolled.
	std::optional<content> shown_;
	/// What shown_ was made from.
	page_look shown_look_{};
	/// The daemon has been told that the layer is empty.
	bool is_empty_ = false;
	/// When the text has scrolled through once. A new value or the next page waits for that.
	std::optional<instant> pass_ends_;
	instant deadline_{};
};

} // namespace tm163x
