// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/ctl/commands.hpp"

/// What `doctor` looks at. No check changes anything.
namespace tm163x::ctl {

enum class verdict { ok, warning, failed };

struct finding {
	/// Such as "service" or "lines".
	std::string check;
	verdict result;
	/// What was found, and if that is wrong, the fix.
	std::string detail;
	/// Empty if the check is not about one display.
	std::string display{};
};

finding check_policy();
finding check_group();
/// Whether the bus really lets this user's calls through.
finding check_calls(daemon_proxy &daemon, const display_state &display);
/// Whether it has a display, and whether it is what the daemon last read.
finding check_config(const config_file &file, const std::optional<daemon_state> &daemon);
finding check_realtime(const daemon_state &daemon);

/// Whether the pages run, and each source. @p daemon is null if it is not running.
std::vector<finding> check_pages(const config &settings, daemon_proxy *daemon,
				 const std::vector<display_state> &displays, const arguments &args);

/// Who holds each line. @p running says whether tm163xd should.
std::vector<finding> check_lines(const display_config &settings, bool running);
finding check_answer(const display_state &display);
/// @p settings may be null.
finding check_rise(const display_state &display, const display_config *settings);

} // namespace tm163x::ctl
