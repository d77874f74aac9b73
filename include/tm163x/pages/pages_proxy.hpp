// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus calls that only pages need: doctor's to their service, and the service's to the
/// daemon.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/pages/page_report.hpp"

namespace tm163x {

/// Nothing if the service is not running, which this does not start. Throws a failure.
std::optional<std::vector<page_report>> ask_pages_service(daemon_proxy &daemon);

/// As daemon_proxy::daemon(), but it runs the loop while it waits. So a daemon that hangs cannot
/// keep a signal from ending the service.
daemon_state await_daemon_state(daemon_proxy &daemon);

} // namespace tm163x
