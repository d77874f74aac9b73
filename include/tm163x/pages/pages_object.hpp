// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the pages service.

#include "tm163x/bus/connection.hpp"
#include "tm163x/pages/page_report.hpp"

namespace tm163x {

/// Lets `doctor` ask how the pages turn out inside the service.
bus_handle export_pages(bus_connection &bus, std::function<std::vector<page_report>()> reports);

} // namespace tm163x
