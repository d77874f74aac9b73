// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the actions' service.

#include "clients/actions/actions.hpp"

namespace tm163x {

/// Puts it on the bus. @p failures must outlive the result.
std::unique_ptr<bus_object> export_actions(bus_connection &bus, const action_failures &failures);

} // namespace tm163x
