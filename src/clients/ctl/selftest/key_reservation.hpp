// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps a display's keys from setting off actions, for a command that asks for them to be pressed.

#include "clients/client/daemon_proxy.hpp"

namespace tm163x::ctl {

/// The daemon gives the keys back when the connection ends. While this lives, a daemon that has
/// been restarted is asked again.
class key_reservation {
public:
	key_reservation(daemon_proxy &daemon, const display_state &display);

private:
	std::optional<name_owner> owner_;
	pending_call call_;
};

} // namespace tm163x::ctl
