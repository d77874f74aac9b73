// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The config file as checked structs, and the functions that load and describe it.

#include "tm163x/base/toml/error.hpp"
#include "tm163x/config/mqtt_config.hpp"
#include "tm163x/config/page_config.hpp"
#include "tm163x/driver/pins/pins.hpp"
#include "tm163x/driver/wire/realtime.hpp"
#include "tm163x/driver/wire/wire_options.hpp"
#include "tm163x/model/chip/key_codes.hpp"
#include "tm163x/model/display/snapshot.hpp"
#include "tm163x/model/display/wiring_spec.hpp"
#include "tm163x/model/keypad/gesture.hpp"
#include "tm163x/parse/variable.hpp"

namespace tm163x {

inline constexpr const char *default_config_path = "/etc/tm163xd.toml";
inline constexpr std::size_t max_config_bytes = 1 << 20;

struct keypad_config {
	/// The chip's, and then the buttons.
	std::vector<key_info> keys;
	gesture_times gestures{};
	/// Linux's name for each key that has one, such as "KEY_UP".
	std::map<unsigned, std::string> input{};

	bool operator==(const keypad_config &) const = default;
};

struct display_config {
	std::string name;
	const chip_info *chip = nullptr;
	const board_info *board = nullptr;
	line_config lines;
	wire_options wire;
	wiring_spec wiring;
	/// Made from `wiring`.
	led_panel panel;
	presets initial;
	bool blank_on_exit = true;
	std::vector<button_config> buttons;
	/// Set if there is a keypad table or a button. The chip's keys are read only if `wire`
	/// polls.
	std::optional<keypad_config> keypad;

	bool operator==(const display_config &) const = default;
};

struct config {
	realtime_options realtime;
	/// In the order of the file.
	std::vector<display_config> displays;
	/// By the display's name. They are not in display_config, so that a reload which changes
	/// only pages does not restart the display.
	std::map<std::string, std::vector<page_config>> pages;
	/// By the display's name. A display with none is left out.
	std::map<std::string, std::vector<variable_spec>> variables;
	/// By the display's name: its own entries, and then those of its pages, in the order of the
	/// file. A display with no entry is left out.
	std::map<std::string, std::vector<key_entry>> actions;
	/// Without it, nothing connects anywhere.
	std::optional<mqtt_config> mqtt;
	/// Unset if [mqtt] does not say. It is apart, since a change needs no new connection.
	std::optional<mqtt_keys> keys_on_mqtt;
	/// About what is accepted, but is likely a mistake. Each names the file and the line.
	std::vector<std::string> warnings;

	/// Null if there is no display of that name.
	const display_config *find_display(const std::string &name) const;
	std::span<const variable_spec> variables_of(const std::string &display) const;

	bool needs_pages_service() const { return !pages.empty() || !variables.empty(); }
	/// Whether any key has an entry, or any page a hook.
	bool has_actions() const;

	bool operator==(const config &) const = default;
};

struct config_file {
	/// Absolute.
	std::string path;
	std::string contents;
	/// Of `contents`, to tell whether the file has been edited since.
	std::string checksum;
	config settings;
};

/// Whether Linux has a key of this name. That takes libevdev, so a program that only follows a
/// config which the daemon has checked gives none.
using input_key_check = bool (*)(const std::string &name);

/// Checks all that can be known without touching a line. @p file is only for messages.
config parse_config(std::string_view contents, const std::string &file,
		    input_key_check is_input_key = nullptr);
/// For an empty @p path this gives the one display that --simulate has without a config.
config_file load_config(const std::string &path, input_key_check is_input_key = nullptr);

void log_warnings(const config &settings);

/// What the daemon made of a config, in words.
std::string describe(const config &settings);

/// The digits that @p request takes, as a bit for each.
unsigned digits_of(const show_request &request, const display_config &display);

} // namespace tm163x
