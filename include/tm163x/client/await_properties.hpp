// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads an object's properties from the daemon. It is a heavy header: include it from sources
/// only.

#include "tm163x/bus/sdbus.hpp"
#include "tm163x/client/daemon_proxy.hpp"

namespace tm163x {

/// This runs the loop while it waits, so a daemon that hangs holds up nothing else. Throws a
/// failure.
variant_map await_properties(daemon_proxy &daemon, const std::string &path,
			     const std::string &interface);

} // namespace tm163x
