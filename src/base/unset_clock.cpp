// SPDX-License-Identifier: MIT
#include "tm163x/base/unset_clock.hpp"

#include <sys/timex.h>
#include <system_error>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

namespace {

/// None if the file cannot be read.
std::vector<std::int64_t> numbers_in_file(const std::string &path)
{
	std::vector<std::int64_t> numbers;

	try {
		for (const std::string &word : split(read_file(path, 64), " \n"))
			numbers.push_back(to_number<std::int64_t>(word).value_or(0));
	} catch (const std::system_error &) {
		// There is no such file, or a clock chip has no time to give.
	}
	return numbers;
}

/// A chip that has lost its power counts from 1970 or 2000. One on local time is some hours off.
bool agrees_with_clock_chip(wall_instant now, const std::string &root)
{
	constexpr std::chrono::sys_days earliest_plausible = std::chrono::year(2025) / 1 / 1;

	// On a Pi 5, a chip that has been added is the second.
	for (const char *chip : { "rtc0", "rtc1" }) {
		const auto reading =
			numbers_in_file(fmt::format("{}/sys/class/rtc/{}/since_epoch", root, chip));
		const wall_instant time{ std::chrono::seconds(reading.empty() ? 0 : reading[0]) };

		if (time >= earliest_plausible && std::chrono::abs(time - now) < 24h)
			return true;
	}
	return false;
}

} // namespace

bool kernel_clock_is_synchronised()
{
	// The kernel reports this error, its highest, until an NTP client gives it a smaller one.
	// STA_UNSYNC is no guide: some clients leave it set, to keep the kernel off the clock chip.
	constexpr microseconds unknown_error = 16s;
	timex clock{};

	return adjtimex(&clock) >= 0 && microseconds(clock.maxerror) < unknown_error;
}

/// The note has the monotonic time of the first call, and the wall time of the boot as it then
/// seemed, in milliseconds. Only a step of the clock changes the second. After one, the note is 0.
instant clock_unset_since(const moment &now, bool kernel_is_synchronised, const std::string &root)
{
	// The two clocks are not read at the same instant.
	constexpr milliseconds slack = 250ms;
	const std::string path = root + "/run/tm163x-clock/unset";
	const auto boot_time = now.wall.time_since_epoch() - now.steady.time_since_epoch();

	try {
		if (!path_exists(path))
			replace_file(path,
				     fmt::format("{} {}\n", now.steady.time_since_epoch() / 1ms,
						 boot_time / 1ms));

		const std::vector<std::int64_t> note = numbers_in_file(path);

		if (note.size() != 2)
			return never;

		const bool was_stepped =
			std::chrono::abs(boot_time - milliseconds(note[1])) > slack;
		// systemd-timesyncd makes this file at its first answer since the boot.
		const bool has_ntp_answered =
			kernel_is_synchronised ||
			path_exists(root + "/run/systemd/timesync/synchronized");

		if (!was_stepped && !has_ntp_answered && !agrees_with_clock_chip(now.wall, root))
			return instant(milliseconds(note[0]));
		replace_file(path, "0\n");
	} catch (const std::system_error &) {
		// The folder is missing, or belongs to another user.
	}
	return never;
}

} // namespace tm163x
