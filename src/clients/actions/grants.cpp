// SPDX-License-Identifier: MIT

#include "clients/actions/grants.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

namespace {

struct grant {
	/// As tm163x-grant takes it.
	std::string_view name;
	std::string_view allows;
	/// What programs print when they lack it.
	std::array<std::string_view, 2> refusals;
};

constexpr grant sound_grant{ "sound", "play sound", { "ALSA lib", "/dev/snd" } };
constexpr grant gpio_grant{ "gpio", "use GPIOs", { "gpiochip", "/dev/gpiomem" } };
constexpr grant power_grant{ "power",
			     "power off or reboot",
			     { "Call to PowerOff failed", "Call to Reboot failed" } };
constexpr std::array all_grants{ &sound_grant, &gpio_grant, &power_grant };

struct known_program {
	std::string_view name;
	std::string_view package;
	const grant *needs = nullptr;
};

constexpr auto known_programs = std::to_array<known_program>({
	{ "amixer", "alsa-utils", &sound_grant },
	{ "aplay", "alsa-utils", &sound_grant },
	{ "speaker-test", "alsa-utils", &sound_grant },
	{ "espeak-ng", "espeak-ng", &sound_grant },
	{ "mpg123", "mpg123", &sound_grant },
	{ "gpioset", "gpiod", &gpio_grant },
	{ "poweroff", "systemd-sysv", &power_grant },
	{ "reboot", "systemd-sysv", &power_grant },
	{ "shutdown", "systemd-sysv", &power_grant },
	{ "curl", "curl" },
	{ "mosquitto_pub", "mosquitto-clients" },
	{ "mpc", "mpc" },
});

/// The PATH that systemd gives a service.
constexpr std::array service_path{ "/usr/local/sbin", "/usr/local/bin", "/usr/sbin",
				   "/usr/bin",        "/sbin",          "/bin" };

constexpr const char *drop_in_folder = "/etc/systemd/system/tm163x-actions.service.d";
constexpr const char *polkit_service =
	"/usr/share/dbus-1/system-services/org.freedesktop.PolicyKit1.service";

/// A program signs its errors, as in "aplay: ...", and so does the shell if it finds no such
/// program.
bool is_signed_by(const std::string &errors, std::string_view program)
{
	const std::string signature = fmt::format("{}:", program);

	return contains(split(errors, " /\n"), signature);
}

bool is_installed(std::string_view program, const std::string &root)
{
	return std::ranges::any_of(service_path, [&](const char *folder) {
		return path_exists(fmt::format("{}{}/{}", root, folder, program));
	});
}

bool is_needed(const grant &right, const std::string &errors)
{
	for (const known_program &program : known_programs)
		if (program.needs == &right && is_signed_by(errors, program.name))
			return true;
	for (const std::string_view refusal : right.refusals)
		if (errors.find(refusal) != std::string::npos)
			return true;
	return false;
}

std::string advise_package(std::string_view name, std::string_view package)
{
	return fmt::format("{} is not installed; run: sudo apt install {}", name, package);
}

} // namespace

std::string advise_grant(const std::string &errors, const std::string &root)
{
	std::vector<std::string> advice;

	if (is_signed_by(errors, "sudo"))
		advice.emplace_back("sudo does not work in an action, so leave it out");
	// On a Pi 5 it needs more of the board than a grant gives.
	if (is_signed_by(errors, "pinctrl"))
		advice.emplace_back("use gpioset in place of pinctrl");
	for (const known_program &program : known_programs)
		if (is_signed_by(errors, program.name) && !is_installed(program.name, root))
			advice.push_back(advise_package(program.name, program.package));
	for (const grant *right : all_grants) {
		if (!is_needed(*right, errors))
			continue;
		if (right == &power_grant && !path_exists(root + polkit_service))
			advice.push_back(advise_package("polkit", "polkitd"));
		if (!path_exists(fmt::format("{}{}/{}.conf", root, drop_in_folder, right->name)))
			advice.push_back(
				fmt::format("actions may not {} yet; run: sudo tm163x-grant {}",
					    right->allows, right->name));
	}
	return join(advice, "; and ");
}

} // namespace tm163x
