// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The table of the topics that take commands, and what their payloads ask of a display. It does no
/// I/O.

#include "clients/client/daemon_proxy.hpp"
#include "clients/mqtt/topics.hpp"
#include "tm163x/parse/command/display_command.hpp"
#include "tm163x/parse/typed_values.hpp"

namespace tm163x::mqtt {

/// A display_command as it came from the broker.
struct received_command {
	display_command command;
	/// It is an event and no state, so it is right only at the time when it was sent.
	bool is_transient = false;
	/// It is a text that shows for a few seconds, or until it has scrolled through.
	bool is_message = false;
	std::string display{};
	/// The end of the topic that it came on, such as "text/set". An error names it.
	std::string origin{};
	instant arrived{};
};

inline constexpr std::size_t max_command_bytes = 8192;

/// What follows a display's name in each such topic, with + for a level that varies.
std::vector<std::string> command_filters();

/// Whether @p tail, which follows a display's name, is one of those.
bool is_command_topic(std::string_view tail);

/// What @p received asks of @p display, in order. That is nothing for a message that only deletes a
/// retained one, or that is retained and would repeat an event. Throws bad_value or bad_request.
std::vector<received_command> read_commands(const display_state &display, std::string_view tail,
					    const message &received);

/// What it changes, such as "content 5". A command undoes any earlier one with the same subject,
/// unless that is empty.
std::string subject_of(const received_command &wanted);

/// Such as {"number": 21.5, "suffix": "°C"} or {"dismiss": "all"}.
received_command read_show_json(const std::string &payload);

/// Such as {"state": "ON", "brightness": 8}, as Home Assistant's lights send it.
std::vector<received_command> read_light_json(const std::string &payload);

} // namespace tm163x::mqtt
