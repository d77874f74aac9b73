// SPDX-License-Identifier: MIT

#include "tm163x/driver/gpio/lookup.hpp"

#include <algorithm>
#include <filesystem>

#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/gpio/peripherals.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {
namespace {

/// What lets this user open @p path.
std::string access_fix(const std::string &path)
{
	struct stat status {};
	const bool group_may_write = stat(path.c_str(), &status) == 0 && status.st_gid != 0 &&
				     (status.st_mode & S_IWGRP);
	const group *owner = group_may_write ? getgrgid(status.st_gid) : nullptr;
	const passwd *user = getpwuid(geteuid());

	if (!owner || !user)
		return fmt::format("run: sudo chgrp gpio {0} && sudo chmod g+rw {0}",
				   printable(path));

	const bool is_daemon = user->pw_name == std::string_view("tm163x");
	const char *next_step =
		is_daemon ? " && sudo systemctl restart tm163xd" : ", then log in again";

	return fmt::format("it belongs to group {0}; run: sudo usermod -aG {0} {1}{2}",
			   owner->gr_name, user->pw_name, next_step);
}

[[noreturn]] void throw_open_error(const std::string &path, std::error_code error)
{
	const std::string what =
		fmt::format("cannot open {}: {}; ", printable(path), error.message());

	if (error == std::errc::permission_denied)
		throw controller_denied(what + access_fix(path));
	throw std::runtime_error(what + "check the gpiochip setting");
}

std::vector<std::string> controller_paths()
{
	std::vector<std::string> paths;

	// A symlink keeps a Pi 5's old number alive, and would list its controller twice.
	for (const auto &entry : std::filesystem::directory_iterator("/dev"))
		if (entry.path().filename().string().starts_with("gpiochip") && !entry.is_symlink())
			paths.push_back(entry.path());
	std::sort(paths.begin(), paths.end());
	return paths;
}

found_line locate(const gpiochip &controller, const line_ref &wanted)
{
	const bool on_pi = is_pi_header(controller.label());

	if (!wanted.name.empty())
		for (unsigned offset = 0; offset < controller.size(); offset++)
			if (uppercase(controller.status(offset).name) == wanted.name)
				return { offset, "" };

	// Some Pi kernels name GPIO2 "SDA1", but there the offsets are the BCM numbers.
	if (!wanted.name.empty() && !(wanted.offset && on_pi))
		throw std::runtime_error(
			fmt::format("{} has no GPIO called {}; gpioinfo lists the names",
				    controller.name(), in_quotes(wanted.name)));

	const unsigned offset = *wanted.offset;
	const bool exists = offset < controller.size();
	std::string warning;

	if (on_pi)
		warning = check_off_header(controller.label(), offset,
					   exists ? controller.status(offset).name : "");
	if (!exists)
		throw std::runtime_error(fmt::format("{} has no GPIO {}; use 0 to {}",
						     controller.name(), offset,
						     controller.size() - 1));
	return { offset, std::move(warning) };
}

/// Newer kernels mark the lines of a port as used, and name no consumer.
bool is_held_by_kernel(const line_status &status)
{
	return status.used && status.consumer.empty();
}

/// Why the kernel keeps a line to itself, as far as that is known, and the fix.
std::string explain_kernel_use(const found_line &location, const std::string &role)
{
	if (!location.usual_port.empty())
		return fmt::format(
			"it usually belongs to {0}, so switch {0} off or choose another {1}",
			location.usual_port, role);
	return "free it or choose another " + role;
}

} // namespace

gpiochip find_controller(const std::string &wanted)
{
	const bool by_path = wanted.starts_with('/');
	const auto paths = by_path ? std::vector{ wanted } : controller_paths();
	const std::string name = lowercase(wanted);
	std::optional<std::pair<std::string, std::error_code>> first_failure;
	std::vector<std::string> labels;

	for (const auto &path : paths) {
		try {
			gpiochip controller(path);
			const bool has_the_name =
				name == controller.name() || name == lowercase(controller.label());
			const bool is_default =
				paths.size() == 1 || is_pi_header(controller.label());

			if (by_path || has_the_name || (name.empty() && is_default))
				return controller;
			labels.push_back(printable(controller.label()));
		} catch (const std::system_error &error) {
			if (!first_failure)
				first_failure.emplace(path, error.code());
		}
	}
	if (first_failure)
		throw_open_error(first_failure->first, first_failure->second);
	if (paths.empty())
		throw std::runtime_error("there is no GPIO controller (/dev/gpiochip*); load its "
					 "driver, or try the daemon with --simulate");
	throw std::runtime_error(fmt::format(
		"no GPIO controller is {}; set gpiochip to one of: {}",
		name.empty() ? "a Raspberry Pi's" : "called " + in_quotes(wanted), join(labels)));
}

found_line find_line(const gpiochip &controller, const line_ref &wanted)
{
	found_line location = locate(controller, wanted);
	const auto ports = peripheral_lines(controller.name());
	const bool on_pi = is_pi_header(controller.label());

	// Older kernels would grant such a line, and the port would be dead until the next boot.
	if (ports.contains(location.offset))
		throw std::runtime_error(
			fmt::format("{0} belongs to {1}, which is switched on; choose another "
				    "GPIO, or switch {1} off {2} and reboot",
				    wanted.label(), ports.at(location.offset),
				    on_pi ? "under Interface Options in \"sudo raspi-config\","
					  : "in the device tree"));
	if (on_pi)
		location.usual_port = usual_port(location.offset);
	return location;
}

std::string describe_holder(const line_ref &wanted, const found_line &location,
			    const line_status &status, const std::string &role)
{
	if (is_held_by_kernel(status))
		return fmt::format("{} is held by the kernel; {}", wanted.label(),
				   explain_kernel_use(location, role));
	return fmt::format("{} is held by {}; free it or choose another {}", wanted.label(),
			   in_quotes(status.consumer), role);
}

std::string describe_refusal(const line_ref &wanted, const found_line &location,
			     std::error_code error, const std::string &role)
{
	const bool is_on_a_port = !location.usual_port.empty();

	return fmt::format("cannot use {}: {}; {}", wanted.label(), error.message(),
			   is_on_a_port ? explain_kernel_use(location, role)
					: "choose another " + role);
}

} // namespace tm163x
