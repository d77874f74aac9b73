// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turns the state that survives a restart of the daemon into TOML, and back.

#include "tm163x/model/display/snapshot.hpp"

namespace tm163x {

/// Raise this only together with a migration from the version before, and a test of it.
inline constexpr unsigned state_version = 1;

/// The state of each display, by the display's name.
using saved_state = std::map<std::string, snapshot>;

/// Held content is left out, since its holder cannot outlive the daemon's connection.
std::string format_state(const saved_state &state);

/// Throws config_error. @p file is only for messages.
saved_state parse_state(std::string_view text, const std::string &file);

} // namespace tm163x
