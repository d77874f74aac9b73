// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells the owner which grant or program a failed command of an action lacks. A grant is a right
/// that the actions' service has only after the owner has run tm163x-grant.

#include <string>

namespace tm163x {

/// What the owner must run, for a command that has failed and printed @p errors. It is empty if no
/// grant or program is missing. @p root is put before every path that is looked at.
std::string advise_grant(const std::string &errors, const std::string &root = "");

} // namespace tm163x
