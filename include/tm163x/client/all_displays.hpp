// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Hears the signals of all displays at once. It takes one match rule for each kind, where a
/// display_proxy takes eight for one display, and the system bus allows a connection only 512.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/client/key_relay.hpp"

namespace tm163x {

/// Both run their action inside the bus library, so it must not throw or call the daemon. It gets
/// the display's path on the bus.
bus_handle on_any_key(daemon_proxy &daemon,
		      std::function<void(const std::string &path, const key_signal &)> action);

/// This leaves out a change of `Segments` alone, as in a blink or a scroll.
bus_handle on_any_change(daemon_proxy &daemon, std::function<void(const std::string &path)> action);

} // namespace tm163x
