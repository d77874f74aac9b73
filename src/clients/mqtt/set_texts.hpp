// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Remembers which texts have come on `text/set`. It does no I/O.

#include <optional>
#include <set>

#include "clients/client/calls.hpp"

namespace tm163x::mqtt {

/// Home Assistant records each state of its Text entity, and a scene puts that state back. So the
/// entity holds only what came on `text/set`, and not a message or what a script shows.
class set_texts {
public:
	void note_command(const std::string &display, const std::string &text);
	/// An earlier run of the bridge has published @p text.
	void note_retained(const std::string &display, const std::string &text);
	void note_end_of_retained_messages() { has_retained_messages_ = true; }

	/// It is empty unless such a text is the content at priority 0. It is unset while that
	/// cannot be told.
	std::optional<std::string> text_of(const display_state &display);

private:
	/// By display: the text that may be showing, and the later ones that are on their way
	/// there.
	std::map<std::string, std::vector<std::string>> texts_;
	/// The displays that were last seen showing the first of their texts.
	std::set<std::string> showing_first_;
	bool has_retained_messages_ = false;
};

} // namespace tm163x::mqtt
