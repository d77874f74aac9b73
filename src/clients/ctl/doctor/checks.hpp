// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The checks that `tm163xctl doctor` makes. No check changes anything.

#include "clients/client/daemon_proxy.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/pages/pages.hpp"
#include "tm163x/config/config.hpp"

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
	/// More about it, a line for each.
	std::vector<std::string> notes{};
};

/// Whether the system bus has the policy file of tm163xd.
finding check_policy();
/// Whether this user is in group gpio, and was at login.
finding check_group();
/// Whether the bus really lets this user's calls through.
finding check_calls(daemon_proxy &daemon, const display_state &display);
/// Whether the config has a display, and whether it is the config that the daemon last read.
finding check_config(const config_file &file, const std::optional<daemon_state> &daemon);
/// Whether the wire thread got the realtime priority that the config asks for.
finding check_realtime(const daemon_state &daemon);
/// For a config with [mqtt]: whether the bridge is installed, runs, and is connected.
finding check_mqtt(daemon_proxy &daemon, const arguments &args);

/// For a config with [mqtt] that has keys, but does not say which to publish.
std::optional<finding> check_mqtt_keys(const config &settings);

/// Whether the pages run, and whether each page's source gives a value. @p daemon is null unless
/// the daemon runs this config.
std::vector<finding> check_pages(const config &settings, daemon_proxy *daemon,
				 const std::vector<display_state> &displays, const arguments &args);

/// Whether the actions run, and how each went the last time. @p daemon is as for the pages.
std::vector<finding> check_actions(const config &settings, daemon_proxy *daemon,
				   const arguments &args);

/// Who holds each GPIO line of a display. If the daemon runs, it should hold them all.
std::vector<finding> check_lines(const display_config &settings, bool daemon_runs);
/// Whether any push button is stuck down.
std::vector<finding> check_buttons(daemon_proxy &daemon, const display_state &display);
/// Whether the chip answers, and without many retries.
finding check_answer(const display_state &display);
/// Whether DIO rises quickly enough. @p settings is null if the config lacks the display.
finding check_rise(const display_state &display, const display_config *settings);

struct service_to_check {
	/// The name of the check. The service's unit is that, after "tm163x-".
	const char *check;
	/// What to say if it does not run on the session bus, which has no systemd.
	const char *session_advice;
	/// Without its answer nothing is known, so a refusal by the bus is worth a warning.
	bool needs_answer = false;
};

/// Whether a service runs and answers. @p ask calls it, and returns false if it is not running.
finding check_service(const service_to_check &service, const arguments &args,
		      const std::function<bool()> &ask);

/// Whether a Pi knows the time yet. There is no finding for a PC, or if a clock chip has been
/// added.
/// @p root is put before each path, so that a test can supply its own /sys and /run.
std::optional<finding> check_clock(bool kernel_is_synchronised, const std::string &root = "");

/// One display, and what is known of its pages.
struct paged_display {
	const display_config &settings;
	const std::vector<page_config> &pages;
	/// One for each page.
	std::vector<page_report> reports;
	/// Null if the daemon does not run this display.
	const display_state *state;
};

/// Why a page is or is not on the display now.
std::string explain_visibility(const paged_display &display, std::size_t page);

} // namespace tm163x::ctl
