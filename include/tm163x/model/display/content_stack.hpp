// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The contents of one display: which lies over which, when each ends, and their budget.

#include "tm163x/model/display/content.hpp"
#include "tm163x/model/display/snapshot.hpp"

namespace tm163x {

/// The end of a content, for the Finished signal.
struct ending {
	std::uint8_t priority;
	/// The word in the signal.
	std::string_view reason;

	bool operator==(const ending &) const = default;
};

/**
 * A content for each priority, and under those the pages. A call that throws has changed nothing.
 *
 * An alarm, with the pages above it, lies over all content that has no end.
 *
 * A page replaces only its caller's own page of the same layer, and one that nobody holds. It
 * covers the pages that others hold there, so those return when it ends.
 */
class content_stack {
public:
	/// All three must outlive this.
	content_stack(const chip_info &chip, const led_panel &panel, const time_zones &zones)
		: chip_(chip), panel_(panel), zones_(zones)
	{
	}

	/// @p caller holds the content if its options say so. Throws bad_request, or
	/// limit_exceeded if this would make size() grow by more than @p room.
	void show(show_request request, const std::string &caller, instant now,
		  std::size_t room = SIZE_MAX);
	void clear();
	void dismiss(std::uint8_t priority);
	/// All but the pages that are held.
	void dismiss_all();
	/// Ends the page that @p caller holds in that layer, if there is one.
	void dismiss_page(std::uint8_t page_layer, const std::string &caller);
	void pause(std::uint8_t priority, bool paused, const moment &now);
	/// Unlike pause(), it takes a priority that has no content, and then does nothing.
	void toggle_pause(std::uint8_t priority, const moment &now);
	bool is_held_by(const std::string &caller) const;
	/// Ends what @p caller holds.
	void drop(const std::string &caller);

	/// Ends what has run out by @p now. Returns when the next content runs out.
	instant expire(instant now);
	/// The contents that have ended since the last call, in order.
	std::vector<ending> take_endings();

	/// Null if there is none.
	const content *at_priority(std::uint8_t priority) const;
	std::vector<const content *> highest_first() const;
	/// The same, as the property Contents has them.
	std::vector<content_info> list(const moment &now) const;
	/// The identity of each page of the config that has a digit in view or is an alarm, highest
	/// first.
	std::vector<std::string> pages_in_view() const;

	/// What the contents count towards the budget.
	std::size_t size() const;
	/// Changes whenever a content comes, goes, is paused, or is replaced by one that reads
	/// otherwise.
	std::uint64_t revision() const { return revision_; }

	std::vector<saved_content> save() const;
	/**
	 * Puts @p saved in place of the present contents. Those that this panel cannot show end as
	 * dismissed.
	 * @param keep_priority_0 whether the present content at priority 0 wins over a saved one
	 */
	void restore(const std::vector<saved_content> &saved, bool keep_priority_0, instant now);

private:
	struct layer {
		content shown;
		/// The bus name that holds it; empty if none does.
		std::string holder;
		/// What it counts towards the budget.
		std::size_t size;
	};

	/// The higher place covers the lower.
	struct place {
		/// For a page, page_priority.
		int priority;
		unsigned page_layer = 0;
		/// Among the pages of one layer, the later one is higher.
		std::uint64_t arrival = 0;

		bool is_page() const { return priority == page_priority; }
		// clang-tidy 14 takes the 0 inside <=> for a pointer.
		// NOLINTNEXTLINE(modernize-use-nullptr)
		auto operator<=>(const place &) const = default;
	};

	using layer_map = std::map<place, layer>;

	layer_map::iterator find_page(unsigned page_layer, const std::string &holder);
	layer_map::iterator find_predecessor(const show_options &options,
					     const std::string &caller);
	place place_for(const show_options &options, const std::string &caller);
	void add_countdown(const content &old, content &added, instant now) const;
	void put(content shown, const std::string &caller);
	void end_if_any(layer_map::iterator entry, std::string_view reason);
	layer_map::iterator end(layer_map::iterator entry, std::string_view reason);
	void restore_one(const saved_content &saved, bool keep_priority_0, instant now);

	const chip_info &chip_;
	const led_panel &panel_;
	const time_zones &zones_;
	layer_map layers_;
	std::vector<ending> endings_;
	std::uint64_t revision_ = 0;
	std::uint64_t last_arrival_ = 0;
};

} // namespace tm163x
