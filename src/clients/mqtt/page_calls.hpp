// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Takes `page/set` and `snooze` to the pages' service, and never late.

#include <list>

#include "clients/client/command_calls.hpp"

namespace tm163x::mqtt {

/// These pass the daemon's queue, so that pages which hang hold up nothing else.
class page_calls {
public:
	/// @p daemon must outlive this.
	explicit page_calls(daemon_proxy &daemon) : daemon_(daemon) {}

	/// @p on_end does not run for a call that is open when this is destroyed. Throws
	/// bad_request or limit_exceeded.
	void start(const std::string &display, const display_command &wanted,
		   const result_handler &on_end);

private:
	daemon_proxy &daemon_;
	std::list<bus_handle> open_calls_;
};

} // namespace tm163x::mqtt
