// SPDX-License-Identifier: MIT

#include "tm163x/gpio/lookup.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

bool is_pi_header(const gpiochip &controller)
{
	constexpr std::array labels{ "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

	return std::find(labels.begin(), labels.end(), controller.label()) != labels.end();
}

std::runtime_error open_error(const std::string &path, const std::system_error &error)
{
	const bool denied = error.code() == std::errc::permission_denied ||
			    error.code() == std::errc::operation_not_permitted;

	return std::runtime_error(fmt::format(
		"cannot open {}: {}; {}", printable(path), error.code().message(),
		denied ? "give group gpio access to it, and run as a member of that group"
		       : "check the gpiochip key"));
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

} // namespace

gpiochip find_controller(const std::string &wanted)
{
	const bool by_path = wanted.starts_with('/');
	const auto paths = by_path ? std::vector{ wanted } : controller_paths();
	const std::string name = lowercase(wanted);
	std::optional<std::runtime_error> refusal;
	std::vector<std::string> labels;

	for (const auto &path : paths) {
		try {
			gpiochip found(path);

			if (by_path || name == found.name() || name == lowercase(found.label()) ||
			    (name.empty() && (paths.size() == 1 || is_pi_header(found))))
				return found;
			labels.push_back(printable(found.label()));
		} catch (const std::system_error &error) {
			if (!refusal)
				refusal = open_error(path, error);
		}
	}
	if (refusal)
		throw std::runtime_error(*refusal);
	if (paths.empty())
		throw std::runtime_error("there is no GPIO controller (/dev/gpiochip*); load its "
					 "driver, or try the daemon with --simulate");
	throw std::runtime_error(fmt::format(
		"no GPIO controller is {}; set gpiochip to one of: {}",
		name.empty() ? "a Raspberry Pi's" : "called " + in_quotes(wanted), join(labels)));
}

unsigned find_line(const gpiochip &controller, const line_ref &wanted)
{
	if (!wanted.name.empty())
		for (unsigned offset = 0; offset < controller.size(); offset++)
			if (uppercase(controller.status(offset).name) == wanted.name)
				return offset;

	// Some Pi kernels name GPIO2 "SDA1", but there the offsets are the BCM numbers.
	if (!wanted.name.empty() && !(wanted.offset && is_pi_header(controller)))
		throw std::runtime_error(
			fmt::format("{} has no line called {}; gpioinfo lists the names",
				    controller.name(), in_quotes(wanted.name)));
	if (*wanted.offset >= controller.size())
		throw std::runtime_error(fmt::format("{} has no line {}; use 0 to {}",
						     controller.name(), *wanted.offset,
						     controller.size() - 1));
	return *wanted.offset;
}

std::string describe_holder(const line_ref &wanted, const line_status &status,
			    const std::string &role)
{
	return fmt::format("{} is held by {}; free it or choose another {}", wanted.label(),
			   status.consumer.empty() ? "the kernel" : in_quotes(status.consumer),
			   role);
}

} // namespace tm163x
