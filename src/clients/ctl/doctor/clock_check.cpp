// SPDX-License-Identifier: MIT

#include <system_error>

#include "clients/ctl/doctor/checks.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// Such as "Raspberry Pi 5 Model B Rev 1.0". It is empty on a PC.
std::string board_model(const std::string &root)
{
	try {
		return read_file(root + "/sys/firmware/devicetree/base/model", 64);
	} catch (const std::system_error &) {
		return "";
	}
}

} // namespace

std::optional<finding> check_clock(bool kernel_is_synchronised, const std::string &root)
{
	const std::string model = board_model(root);
	// A Pi 5, a Pi 500 and a Compute Module 5 have a clock chip, but come with no battery for
	// it.
	const bool has_own_chip = model.find(" 5") != std::string::npos;
	const char *added_chip = has_own_chip ? "/sys/class/rtc/rtc1" : "/sys/class/rtc/rtc0";
	const char *reason =
		has_own_chip
			? "this Pi forgets the time unless you have added a battery for its clock"
			: "this Pi has no clock chip";

	if (!model.starts_with("Raspberry Pi") || path_exists(root + added_chip))
		return std::nullopt;
	// systemd-timesyncd makes this file at its first answer since the boot.
	if (kernel_is_synchronised || path_exists(root + "/run/systemd/timesync/synchronized"))
		return finding{ "clock", verdict::ok, "the time has been set from the network" };
	return finding{ "clock", verdict::warning,
			fmt::format(
				"the time may be wrong, and with it clocks and schedules: {}, and "
				"NTP has not answered yet; check the network, and run: "
				"sudo timedatectl set-ntp true",
				reason) };
}

} // namespace tm163x::ctl
