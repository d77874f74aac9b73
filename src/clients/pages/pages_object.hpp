// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the pages' service.

#include "clients/pages/pages.hpp"

namespace tm163x {

/// These run inside the bus library, so they must not throw or call.
struct pages_handlers {
	std::function<std::vector<page_report>()> reports;
	/// Nothing while the service has no config.
	std::function<std::optional<started_pages>()> started;
	/// For `page` and `snooze`. Only this project's own callers tell when they have sent it.
	std::function<void(const std::string &display, const display_command &,
			   std::optional<instant> sent, result_handler)>
		carry_out;
	std::function<void(const std::string &display, const std::string &awaited_page,
			   result_handler)>
		read_again;
};

class exported_pages : public bus_object {
public:
	/// Sends the signal that `started` has changed.
	virtual void announce_started() = 0;
};

std::unique_ptr<exported_pages> export_pages(bus_connection &bus, pages_handlers handlers);

} // namespace tm163x
