// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The service that runs the actions of keys and the hooks of pages, and what it can tell `doctor`.

#include "clients/client/client_service.hpp"
#include "tm163x/config/action_config.hpp"

namespace tm163x {

/// Why each action has failed the last time that it ran, by its name. One that worked is left out.
using action_failures = std::map<std::string, std::string>;

struct named_action {
	/// Such as "main: S1 held", or "main: page 2: on_start".
	std::string name;
	action_steps steps;
};

/// Every entry and hook of @p settings.
std::vector<named_action> list_actions(const config &settings);

/// Returns when there are no actions, or at a signal that ends the program.
void run_actions_service(const service_options &options);

/// Puts the service's object on the bus. @p failures must outlive the result.
std::unique_ptr<bus_object> export_actions(bus_connection &bus, const action_failures &failures);

/// Nothing if the service is not running, which this does not start. Throws a failure.
std::optional<action_failures> ask_actions_service(daemon_proxy &daemon);

} // namespace tm163x
