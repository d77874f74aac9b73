// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The calls that a client can make to the daemon, and what they tell. Each is only data, which a
/// command sends and waits for, and which a service puts in its queue.

#include "tm163x/base/bus/connection.hpp"
#include "tm163x/parse/command/display_command.hpp"
#include "tm163x/parse/variable.hpp"

namespace tm163x {

struct display_state {
	std::string name{}, chip{}, board{}, punctuation{}, text{}, status{};
	bytes segments{};
	/// What is lit after each digit: "", ".", ":" or ".:".
	std::vector<std::string> marks{};
	/// Highest first.
	std::vector<content_info> contents{};
	unsigned brightness = 0;
	bool power = false;
	/// The power is on, or a content wakes the display.
	bool lit = false;
	bool off_by_schedule = false;
	/// Empty if there is no schedule.
	std::string next_schedule_entry{};
	bool online = false;
	bool simulated = false;
	/// As they were last set.
	std::map<std::string, bool> indicators{};
	/// These lie over `indicators`, as the pages' LEDs do.
	std::map<std::string, bool> held_indicators{};
	std::map<std::string, std::uint64_t> statistics{};
	/// The names of its keys; empty without a keypad or buttons.
	std::vector<std::string> keys{};
	/// So many of those, at the end, are push buttons.
	std::uint8_t button_count = 0;
	/// It has restored a saved state.
	bool was_restored = false;

	/// That of the highest content, if it is a page with a name.
	std::string page_name() const
	{
		return contents.empty() ? "" : contents.front().label.name;
	}
	/// As they are lit, whether a script or a page has the say.
	std::map<std::string, bool> shown_indicators() const;
	std::size_t chip_key_count() const { return keys.size() - button_count; }
};

struct daemon_state {
	std::string version, config_file, config_checksum, realtime;
	/// As struct moment has it.
	instant clock_unset_since = never;
};

/// What the daemon would make of a request on one display.
struct examination {
	/// Set if it would refuse an option.
	std::optional<option_fault> fault;
	/// How long it takes to scroll through once; 0 if it fits.
	milliseconds one_pass{};
	/// It is a number with too many digits, which shows as dashes.
	bool is_too_large = false;
};

/// A call that has a @p result fills that in at its answer, so it must last until then.
namespace calls {

method_call ping();
method_call reload();
method_call read_daemon(daemon_state &result);
method_call list_displays(std::vector<display_state> &result);
/// Reads again all about one display. Unlike the list, it costs no more if there are many displays.
method_call read_display(display_state &result);
method_call examine(const std::string &display, const show_request &request,
		    const std::shared_ptr<examination> &result);

/// These are answered once the chip shows the change. The first takes any command that is not for
/// the pages.
method_call for_command(const std::string &display, const display_command &command);
method_call show(const std::string &display, const show_request &request);
method_call dismiss(const std::string &display, std::uint8_t priority);
method_call show_page(const std::string &display, const show_request &request);
/// Ends the page that this connection holds in that layer.
method_call dismiss_page(const std::string &display, std::uint8_t layer);
method_call set_brightness(const std::string &display, std::uint8_t level);
/// Replaces the indicators that this connection holds, until it leaves the bus.
method_call hold_indicators(const std::string &display, const std::map<std::string, bool> &held);

/// Fails for a user who may not hear the keys. The bus drops forbidden signals in silence.
method_call check_keys_allowed(const std::string &display);
method_call read_pressed_keys(const std::string &display, bytes &result);
/// The display's keys set off no action until this connection leaves the bus.
method_call reserve_keys(const std::string &display);
/// This one is for the pages' service.
method_call get_variables(const std::string &display, variable_values &result);

/// For a simulated display.
method_call set_key(const std::string &display, std::uint8_t key, bool down);

} // namespace calls

} // namespace tm163x
