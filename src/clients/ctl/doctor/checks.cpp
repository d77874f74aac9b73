// SPDX-License-Identifier: MIT

#include "clients/ctl/doctor/checks.hpp"

#include <filesystem>

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/driver/gpio/lookup.hpp"
#include "tm163x/driver/wire/calibrate.hpp"

namespace tm163x::ctl {

using enum verdict;

namespace {

struct used_line {
	/// Such as "clk" or "button top on".
	std::string title;
	/// What to "choose another" of.
	std::string role;
	line_ref ref;
};

std::vector<used_line> lines_of(const display_config &settings)
{
	std::vector<used_line> lines;

	for (const auto &[role, ref] : settings.lines.by_role())
		lines.push_back({ role, role, ref });
	for (const button_config &button : settings.buttons)
		lines.push_back({ "button " + button.name + " on", button.role(), button.line });
	return lines;
}

} // namespace

finding check_policy()
{
	for (const char *folder : { "/etc", "/usr/share", "/usr/local/share" }) {
		const auto path = fmt::format("{}/dbus-1/system.d/{}.conf", folder, bus_name);

		if (path_exists(path))
			return { "policy", ok, path };
	}
	return { "policy", failed, "the bus policy is not installed; reinstall tm163xd" };
}

finding check_group()
{
	const group *gpio = getgrnam("gpio");
	const passwd *user = getpwuid(getuid());

	if (!gpio)
		return { "group", failed, "there is no group gpio; run: sudo systemd-sysusers" };
	if (getuid() == 0)
		return { "group", ok, "root needs no group" };
	if (getgid() == gpio->gr_gid || group_member(gpio->gr_gid))
		return { "group", ok, "you are in group gpio" };
	for (char **member = gpio->gr_mem; user && *member; member++)
		if (std::string_view(*member) == user->pw_name)
			return { "group", failed,
				 "you joined group gpio after this login; log out and in again" };
	return { "group", failed,
		 "you are not in group gpio; run: sudo usermod -aG gpio $USER, then log in again" };
}

finding check_calls(daemon_proxy &daemon, const display_state &display)
{
	try {
		// The daemon refuses this level, so the call changes nothing. A refusal for bad
		// input shows that the bus let the call through.
		daemon.call(calls::set_brightness(display.name, UINT8_MAX));
	} catch (const failure &error) {
		if (error.why != cause::bad_input)
			return { "calls", failed, error.what() };
	}
	return { "calls", ok, "D-Bus lets you call the daemon" };
}

finding check_config(const config_file &file, const std::optional<daemon_state> &daemon)
{
	std::error_code ignored;

	if (file.settings.displays.empty())
		return { "config", failed,
			 file.path + " has no display; add a [display.main] table" };
	if (!daemon || daemon->config_checksum == file.checksum)
		return { "config", ok, file.path };
	if (std::filesystem::equivalent(file.path, daemon->config_file, ignored))
		return {
			"config", failed,
			file.path +
				" has been edited since the daemon read it; run: tm163xctl reload"
		};
	return { "config", warning,
		 file.path + " is right, but is not the config that the daemon runs" };
}

finding check_realtime(const daemon_state &daemon)
{
	if (daemon.realtime == "ok")
		return { "realtime", ok, "the wire thread has realtime priority" };
	if (daemon.realtime == "off")
		return { "realtime", ok, "realtime_priority = 0 turns it off" };
	return { "realtime", warning, daemon.realtime };
}

std::vector<finding> check_buttons(daemon_proxy &daemon, const display_state &display)
{
	std::vector<finding> findings;
	bytes pressed;

	if (display.button_count == 0)
		return findings;
	try {
		daemon.call(calls::read_pressed_keys(display.name, pressed));
	} catch (const failure &error) {
		return { { "buttons", warning,
			   fmt::format("you cannot check them: {}", error.what()), display.name } };
	}
	for (const std::uint8_t key : pressed) {
		if (key < display.chip_key_count() || key >= display.keys.size())
			continue;
		findings.push_back({ "buttons", warning,
				     fmt::format("{} is down; if nobody is pressing it, check its "
						 "wires and its active setting",
						 display.keys[key]),
				     display.name });
	}
	if (findings.empty())
		findings.push_back({ "buttons", ok, "no button is stuck down", display.name });
	return findings;
}

std::vector<finding> check_lines(const display_config &settings, bool daemon_runs)
{
	std::vector<finding> findings;
	const auto add = [&](verdict result, const std::string &detail) {
		findings.push_back({ "lines", result, detail, settings.name });
	};

	try {
		const gpiochip controller = find_controller(settings.lines.controller);

		for (const auto &[title, role, ref] : lines_of(settings)) {
			const found_line line = find_line(controller, ref);
			const line_status status = controller.status(line.offset);

			if (!line.warning.empty())
				add(warning, line.warning);
			if (status.used && status.consumer != line_consumer)
				add(failed, describe_holder(ref, line, status, role));
			else if (status.used || !daemon_runs)
				add(ok, fmt::format("{} {} is {}", title, ref.label(),
						    status.used ? "held by tm163xd" : "free"));
			else
				add(warning,
				    fmt::format("{} {} is free, but tm163xd has not taken it; "
						"fix the rest, then run: tm163xctl reload",
						title, ref.label()));
		}
	} catch (const controller_denied &error) {
		// A running daemon may have access that this user lacks. If not, its status tells.
		add(daemon_runs ? warning : failed,
		    fmt::format("you cannot check them: {}", error.what()));
	} catch (const std::runtime_error &error) {
		add(failed, error.what());
	}
	return findings;
}

finding check_answer(const display_state &display)
{
	const std::uint64_t retries = display.statistics.at("retries");
	const std::uint64_t transfers =
		display.statistics.at("frames") + display.statistics.at("key_reads");

	if (!display.online)
		return { "ack", failed, display.status, display.name };
	if (retries > 10 && retries > transfers / 100)
		return { "ack", warning,
			 fmt::format(
				 "the chip answers, but {} of {} transfers were retried; shorten "
				 "the wires and check the supply",
				 retries, transfers),
			 display.name };
	return { "ack", ok, "the chip answers, or acknowledges, so it is connected", display.name };
}

finding check_rise(const display_state &display, const display_config *settings)
{
	// A shorter measurement is mostly the cost of the GPIO call itself.
	constexpr nanoseconds shortest_reliable = 20us;
	constexpr nanoseconds slowest_supported = 300us;
	const nanoseconds rise(display.statistics.at("rise_ns"));
	const std::string measured =
		fmt::format("a released DIO rises to high in {:.1f} us", rise / 1.0us);
	const auto delay = settings ? settings->wire.edge_delay : std::nullopt;

	if (rise == 0ns)
		return { "rise", warning,
			 "the time that DIO takes to go high is not measured yet; fix the rest "
			 "first",
			 display.name };

	const bool below_rise = delay && *delay < rise;
	const bool below_margin = delay && *delay < rise_margin * rise;

	if (below_rise || (below_margin && rise > shortest_reliable))
		return { "rise", warning,
			 fmt::format(
				 "{}, so edge_delay_us should be at least {:.0f}; better, set it "
				 "to \"auto\"",
				 measured, rise_margin * rise / 1.0us),
			 display.name };
	if (rise > slowest_supported)
		return { "rise", warning, measured + "; fit a 10k pull-up from DIO to 3.3 V",
			 display.name };
	return { "rise", ok, measured, display.name };
}

finding check_service(const service_to_check &service, const arguments &args,
		      const std::function<bool()> &ask)
{
	const std::string unit = fmt::format("tm163x-{}", service.check);
	const std::string to_start =
		fmt::format("{0} is not running; run: sudo systemctl start {0}", unit);

	try {
		if (!ask())
			return { service.check, failed,
				 args.session ? service.session_advice : to_start };
	} catch (const failure &error) {
		if (error.why != cause::denied)
			return { service.check, failed,
				 fmt::format("{0} does not answer; run: sudo systemctl restart {0}",
					     unit) };
		if (service.needs_answer)
			return { service.check, warning, error.what() };
	}
	return { service.check, ok, unit + " is running" };
}

} // namespace tm163x::ctl
