// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A change to a display, from tm163xctl, an action or MQTT. It is checked as far as that can be
/// done without knowing the display.

#include "tm163x/base/time.hpp"
#include "tm163x/model/display/request.hpp"

namespace tm163x {

enum class command_verb {
	show,
	clear,
	dismiss,
	dismiss_all,
	pause,
	resume,
	toggle_pause,
	set_brightness,
	brightness_up,
	brightness_down,
	brightness_next,
	follow_schedule,
	switch_on,
	switch_off,
	change_indicators,
	choose_page,
	snooze,
	change_variable,
};

/// Each verb uses only the members that name it.
struct display_command {
	command_verb verb = command_verb::clear;
	/// For `show`, and whether to wait for its end.
	show_request content{};
	bool waits = false;
	/// For `show`, `clear`, `dismiss` and the pauses.
	std::uint8_t priority = 0;
	/// For `set_brightness`.
	std::uint8_t brightness = 0;
	/// For `change_indicators`. The names are in lower case, as the daemon has them.
	std::map<std::string, bool> indicators{};
	std::vector<std::string> toggled_indicators{};
	/// For `choose_page`: "next", "previous" or a page's name.
	std::string page{};
	/// For `snooze`. With 0, the alarms stay away until they next start.
	milliseconds snooze_time{};
	/// For `change_variable`: its name, and the words after that.
	std::string variable{};
	std::string change{};

	/// Those that `change_indicators` names.
	std::vector<std::string> indicator_names() const;
	/// It goes to the service that runs the pages, and not to the daemon.
	bool is_for_pages() const
	{
		return verb == command_verb::choose_page || verb == command_verb::snooze ||
		       verb == command_verb::change_variable;
	}
	bool operator==(const display_command &) const = default;
};

/// @p request must have passed check_options().
display_command command_to_show(show_request request);

} // namespace tm163x
