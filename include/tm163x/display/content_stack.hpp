// SPDX-License-Identifier: MIT
#pragma once

#include <set>

#include "tm163x/display/content.hpp"
#include "tm163x/display/snapshot.hpp"

namespace tm163x {

struct ending {
	std::uint8_t priority;
	/// The word in the Finished signal.
	std::string_view reason;

	bool operator==(const ending &) const = default;
};

/// A display at one moment.
struct view {
	digit_row digits;
	std::string text;
	std::uint8_t brightness = 0;
	bool power = true;
	std::map<std::string, bool> indicators;
	chip_state chip;
	/// Changes whenever a content comes, goes, is paused, or is replaced by one that reads
	/// otherwise.
	std::uint64_t revision = 0;
	/// That of the schedule, if there is one.
	std::string period;
	/// When to look again; never, if it is still.
	instant changes_at = never;
};

/**
 * One display without any I/O: a content for each priority, of which the highest shows on each
 * digit. A call that throws bad_request has changed nothing.
 */
class content_stack {
public:
	/// @param scans_keys "off" must then leave the chip running, and only blank it
	content_stack(const chip_info &chip, led_panel panel, presets initial, bool scans_keys,
		      instant now);
	content_stack(const content_stack &) = delete;
	content_stack &operator=(const content_stack &) = delete;

	/// @p caller holds the content if its options say so. Throws limit_exceeded if this would
	/// make size() grow by more than @p room.
	void show(show_request request, const std::string &caller, instant now,
		  std::size_t room = SIZE_MAX);
	/// Changes these bytes of what priority 0 puts in the RAM, and switches on at @p level.
	void write_ram(unsigned address, const bytes &data, unsigned level, const moment &now,
		       std::size_t room = SIZE_MAX);
	void clear();
	void dismiss(std::uint8_t priority);
	void pause(std::uint8_t priority, bool paused, const moment &now);
	/// All but the page.
	void dismiss_all();
	bool is_held_by(const std::string &caller) const;
	/// Ends what @p caller holds.
	void drop(const std::string &caller);
	void set_brightness(unsigned level);
	void set_power(bool on) { power_ = on; }
	/// The names are in any letter case.
	void set_indicators(const std::map<std::string, bool> &wanted);

	/// Ends what has run out by @p now, and shows the rest.
	view advance(const moment &now);
	/// The contents that have ended since the last call, in order.
	std::vector<ending> take_endings();

	/// Highest first.
	std::vector<content_info> list(const moment &now) const;
	/// What the contents count towards the budget.
	std::size_t size() const;

	snapshot save() const;
	/// Contents that this panel cannot show end as dismissed.
	void restore(const snapshot &saved, instant now);

private:
	struct layer {
		content shown;
		std::string holder;
		std::size_t size;
	};

	void put(content shown, const std::string &caller);
	void end(int place, std::string_view reason);
	instant follow_schedule(const moment &now);
	instant expire(instant now);

	const chip_info &chip_;
	const led_panel panel_;
	const presets presets_;
	const bool scans_keys_;
	/// By priority, with the page at -1.
	std::map<int, layer> layers_;
	std::uint8_t brightness_;
	bool power_ = true;
	std::string period_;
	std::set<std::string> lit_;
	std::vector<ending> endings_;
	std::uint64_t revision_ = 0;
};

} // namespace tm163x
