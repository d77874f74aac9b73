// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the pages service.

#include "tm163x/client/daemon_proxy.hpp"

namespace tm163x {

/// Lets `doctor` ask for the readings as they turn out inside the service.
bus_handle export_pages(bus_connection &bus, std::function<std::vector<page_reading>()> readings);

} // namespace tm163x
