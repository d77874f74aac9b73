// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a display starts with, and what is kept of it through a reload or a restart.

#include "tm163x/model/display/content_time.hpp"
#include "tm163x/model/display/request.hpp"
#include "tm163x/model/display/schedule.hpp"

namespace tm163x {

/// What a display starts with, from its config.
struct presets {
	std::uint8_t brightness = 3;
	std::string text{};
	weekly_schedule schedule{};

	bool operator==(const presets &) const = default;
};

struct saved_content {
	show_request request;
	instant started;
	/// The bus name that holds it, if any.
	std::string holder{};
	content_time time{};
};

/// Indicators that one caller keeps lit or dark for as long as it is on the bus.
struct indicator_hold {
	/// Its bus name.
	std::string holder;
	std::map<std::string, bool> states;
};

/// All that callers have set on a display, in a form that outlives a reload or a restart.
struct snapshot {
	/// The presets at the time. One that has since been edited wins over what callers set.
	presets configured{};
	std::uint8_t brightness = 0;
	bool power = true;
	std::vector<std::string> lit_indicators{};
	std::vector<saved_content> contents{};
	/// The period of the schedule that was last applied. It is not applied again, so that what
	/// callers have set since then holds.
	std::string period{};
	/// These two outlive only a reload, and are never written to the state file.
	std::vector<indicator_hold> indicator_holds{};
	std::vector<std::string> key_reservers{};
};

} // namespace tm163x
