// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A message from the broker, the topics that the bridge publishes on, and the ids of discovery.

#include "tm163x/base/time.hpp"
#include <optional>
#include <string>
#include <string_view>

namespace tm163x::mqtt {

struct message {
	std::string topic;
	/// A very long one is cut short.
	std::string payload;
	/// The size of the payload as it was sent.
	std::size_t size = 0;
	/// The broker had stored it, and sends it only because the bridge has just subscribed.
	bool is_retained = false;
	/// When it reached this machine, as far as that can be told.
	instant arrived{};
};

/// The topics under one base, such as "tm163x/kitchen".
struct topic_names {
	std::string base;

	std::string status() const { return base + "/status"; }
	/// @p tail is what follows the display's name, such as "text/set".
	std::string of(const std::string &display, std::string_view tail) const;

	std::string state(const std::string &display) const { return of(display, "state"); }
	std::string light_state(const std::string &display) const
	{
		return of(display, "light/state");
	}
	std::string text_state(const std::string &display) const
	{
		return of(display, "text/state");
	}
	std::string variable(const std::string &display, const std::string &name) const
	{
		return of(display, "variable/" + name);
	}
	std::string error(const std::string &display) const { return of(display, "error"); }
	std::string key(const std::string &display, unsigned number) const;

	struct parts {
		std::string display;
		std::string tail;
	};

	/// The opposite of of(). It gives nothing for a topic of another form.
	std::optional<parts> split(std::string_view topic) const;
};

/// Whether some topic matches both filters.
bool filters_overlap(std::string_view one, std::string_view other);

/// A filter that matches all that either does, and little else.
std::string merge_filters(std::string_view one, std::string_view other);

/// "tm163x/HOSTNAME".
std::string default_base(std::string_view host_name);

/// @p name as one level of a topic. The characters / + # and % are written as in a URL.
std::string as_topic_level(std::string_view name);

/// @p name in the characters that Home Assistant allows in an id. A slash becomes _, and any other
/// that is no letter, digit, _ or - becomes - and its code.
std::string as_id(std::string_view name);

} // namespace tm163x::mqtt
