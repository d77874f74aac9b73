// SPDX-License-Identifier: MIT
/// @file
/// Finds out, before a login, whether another machine's bridge has the same base topic.
#pragma once

#include "clients/mqtt/session.hpp"

namespace tm163x::mqtt {

/**
 * Two such bridges would have one client id and one will, so even the login of the second would
 * throw the first off. This therefore asks on a connection of its own.
 *
 * It blocks, and gives up early once @p is_abandoned. Throws broker_failure if the topic is taken.
 */
void check_topic_is_free(const login_details &login, const std::atomic<bool> &is_abandoned);

} // namespace tm163x::mqtt
