// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells callers why the daemon cannot start.

#include <string>

namespace tm163x {

/**
 * Takes the daemon's name for a moment, and answers every call with @p message as a BadConfig. The
 * bus holds a call that starts the service until the name appears, and is not told if the service
 * fails instead, so the caller would otherwise wait 25 seconds and learn nothing.
 *
 * It does nothing if there is no bus, or if another daemon has the name.
 */
void refuse_waiting_calls(const std::string &message, bool session);

} // namespace tm163x
