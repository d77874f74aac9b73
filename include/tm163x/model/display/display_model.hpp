// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One display without any I/O. Calls and a time go in, and what the chip should hold comes out.

#include <set>

#include "tm163x/model/display/content_stack.hpp"
#include "tm163x/model/display/lighting.hpp"

namespace tm163x {

/// A display at one moment.
struct view {
	digit_row digits;
	std::string text;
	std::uint8_t brightness = 0;
	bool power = true;
	/// The power is on, or a content wakes the display.
	bool lit = true;
	/// As they were last set.
	std::map<std::string, bool> indicators;
	/// These lie over `indicators`.
	std::map<std::string, bool> held_indicators;
	chip_state chip;
	/// That of the content_stack.
	std::uint64_t revision = 0;
	/// That of the schedule, if there is one.
	std::string period;
	/// When to look again; never, if it is still.
	instant changes_at = never;
};

/// A call that throws bad_request or limit_exceeded has changed nothing.
class display_model {
public:
	/// @param scans_keys whether the chip's keys are read
	display_model(const chip_info &chip, led_panel panel, const time_zones &zones,
		      presets initial, bool scans_keys, instant now);
	display_model(const display_model &) = delete;
	display_model &operator=(const display_model &) = delete;

	content_stack &contents() { return contents_; }
	const content_stack &contents() const { return contents_; }
	lighting &light() { return light_; }
	const lighting &light() const { return light_; }

	/// Changes these bytes of what priority 0 puts in the RAM, and switches on at @p level.
	void write_ram(unsigned address, const bytes &data, unsigned level, const moment &now,
		       std::size_t room = SIZE_MAX);
	/// The names are in any letter case.
	void set_indicators(const std::map<std::string, bool> &wanted);
	bool is_indicator_lit(const std::string &name) const
	{
		return lit_indicators_.contains(lowercase(name));
	}

	/// Replaces the indicators that @p caller holds. They lie over what has been set, and over
	/// those of any caller that began to hold earlier.
	void hold_indicators(const std::string &caller, const std::map<std::string, bool> &states);
	void release_all_indicators() { indicator_holds_.clear(); }

	/// While any caller has reserved the keys, they set off no action.
	void reserve_keys(const std::string &caller) { key_reservers_.insert(caller); }
	bool are_keys_reserved() const { return !key_reservers_.empty(); }

	/// Whether @p caller holds a content, an indicator or the keys.
	bool is_held_by(const std::string &caller) const;
	/// Ends all that @p caller holds.
	void drop(const std::string &caller);

	/// Ends what has run out by @p now, and shows the rest.
	view advance(const moment &now);

	snapshot save() const;
	void restore(const snapshot &saved, instant now);

private:
	bytes ram_of_priority_0(const moment &now) const;
	void check_indicators(const std::map<std::string, bool> &states) const;
	std::map<std::string, bool> held_indicators() const;

	const chip_info &chip_;
	const led_panel panel_;
	const presets presets_;
	const bool scans_keys_;
	content_stack contents_;
	lighting light_;
	std::set<std::string> lit_indicators_;
	/// The oldest first.
	std::vector<indicator_hold> indicator_holds_;
	std::set<std::string> key_reservers_;
};

} // namespace tm163x
