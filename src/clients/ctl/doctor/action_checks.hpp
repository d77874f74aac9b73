// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What `doctor` says of the actions.

#include "clients/ctl/doctor/checks.hpp"

namespace tm163x::ctl {

/// Whether the actions run, and have what their commands need. @p daemon is null unless the daemon
/// runs this config.
std::vector<finding> check_actions(const config &settings, daemon_proxy *daemon,
				   const arguments &args);

} // namespace tm163x::ctl
