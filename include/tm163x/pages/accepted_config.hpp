// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Finds the config that the daemon has accepted, which is the only one that its pages may run.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x {

/// Throws config_error if the daemon's file has changed since the daemon read it.
config_file load_accepted_config(const daemon_state &daemon);

/// The same for a file that the user has named. If that is not the daemon's file, the daemon has
/// no say in it.
config_file load_named_config(const std::string &path, const daemon_state &daemon);

} // namespace tm163x
