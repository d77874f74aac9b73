// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The call that each checked command stands for, and the other calls to the pages' service.

#include "clients/client/daemon_proxy.hpp"
#include "tm163x/parse/command/display_command.hpp"

namespace tm163x {

/// When each page with a hook started, by its identity. An empty page
/// is left out. The time is unset for a page that had started before a restart, and
/// has yet to be read again.
using started_pages = std::map<std::string, std::optional<instant>>;

namespace calls {

/// It goes to pages_name if the command is_for_pages(), and otherwise to the daemon.
method_call for_command(const std::string &display, const display_command &command);

/// These two go to pages_name. The first is answered when the display's files and commands have
/// been read again. The second gives nothing while the service has no config.
method_call read_again(const std::string &display);
method_call get_started(std::optional<started_pages> &result);

} // namespace calls

/// What @p error from the pages' service means for @p command. It may be no failure at all.
call_result explain_pages_error(daemon_proxy &daemon, const display_command &command,
				const failure &error);

/// Blocks until @p command is done, but does not wait for a content to end. Throws a failure.
void carry_out(daemon_proxy &daemon, const std::string &display, const display_command &command);

} // namespace tm163x
