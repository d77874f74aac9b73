// SPDX-License-Identifier: MIT
/// @file
/// The D-Bus object of the pages' service.
#pragma once

#include "clients/client/failure.hpp"
#include "clients/client/page_report.hpp"
#include "tm163x/base/bus/connection.hpp"
#include "tm163x/parse/command/display_command.hpp"
#include "tm163x/parse/variable.hpp"

namespace tm163x {

/// A call about one display.
struct pages_request {
	enum class kind { carry_out, read_again, restart_turn, get_variables };

	kind wanted;
	std::string display;
	display_command command{};
	/// Only this project's own callers tell when they have sent a command.
	std::optional<instant> sent{};
	/// The name of the page that `read_again` waits for, or the identity for `restart_turn`.
	std::string page{};
	/// Gets the display's variables, or after a change, only that one. It may be empty.
	std::function<void(const call_result &, const variable_values &)> reply{};
};

/// These run inside the bus library, so they must not throw or call.
struct pages_handlers {
	std::function<std::vector<page_report>()> reports;
	/// Nothing while the service has no config.
	std::function<std::optional<started_pages>()> started;
	std::function<void(pages_request)> take;
};

class exported_pages : public bus_object {
public:
	/// Sends the signal that `started` has changed.
	virtual void announce_started() = 0;
	virtual void announce_variable(const std::string &display, const std::string &name,
				       const std::string &value) = 0;
};

std::unique_ptr<exported_pages> export_pages(bus_connection &bus, pages_handlers handlers);

} // namespace tm163x
