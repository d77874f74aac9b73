// SPDX-License-Identifier: MIT

#include "tm163x/base/calendar/time_zones.hpp"

#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <system_error>

#include "tm163x/base/file.hpp"
#include "tm163x/base/scope_exit.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

/// Where the C library looks for zones.
std::filesystem::path zone_folder()
{
	const char *folder = std::getenv("TZDIR");

	return folder && *folder ? folder : "/usr/share/zoneinfo";
}

/// @p name as @p folder spells it.
std::string entry_called(const std::filesystem::path &folder, const std::string &name)
{
	if (!std::filesystem::exists(folder / name))
		for (const auto &entry : std::filesystem::directory_iterator(folder))
			if (lowercase(entry.path().filename().native()) == lowercase(name))
				return entry.path().filename();
	return name;
}

std::optional<std::string> find_zone(const std::string &name)
{
	const std::filesystem::path zones = zone_folder();
	std::filesystem::path zone;

	if (name.starts_with('/') || name.find("..") != name.npos)
		return std::nullopt;
	try {
		for (const auto &part : split(name, "/"))
			zone /= entry_called(zones / zone, part);
		if (read_file(zones / zone, 4) == "TZif")
			return zone;
	} catch (const std::system_error &) {
		// No such folder or file.
	}
	return std::nullopt;
}

bool zone_exists(const std::string &zone)
{
	return path_exists(zone_folder() / zone);
}

/// Sets the one time zone that the C library knows at a time, for as long as the result lives.
scope_exit enter_zone(const std::string &zone)
{
	scope_exit leave;

	if (!zone.empty()) {
		if (const char *before = std::getenv("TZ"))
			leave = scope_exit(
				[kept = std::string(before)] { setenv("TZ", kept.c_str(), 1); });
		else
			leave = scope_exit([] { unsetenv("TZ"); });
		setenv("TZ", (':' + zone).c_str(), 1);
	}
	// This also notices a new /etc/localtime, which localtime_r() need not.
	tzset();
	return leave;
}

std::tm calendar_time(wall_instant time)
{
	const auto second = std::chrono::floor<std::chrono::seconds>(time);
	const std::time_t stamp = std::chrono::system_clock::to_time_t(second);
	std::tm local{};

	localtime_r(&stamp, &local);
	return local;
}

std::string format_in_zone(const std::string &zone, const std::string &pattern, wall_instant time)
{
	const scope_exit in_zone = enter_zone(zone);
	const std::tm local = calendar_time(time);
	std::array<char, 256> text{};

	// The pattern is the `format` option, whose whole purpose this is; shown text never is.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	return { text.data(), std::strftime(text.data(), text.size(), pattern.c_str(), &local) };
#pragma GCC diagnostic pop
}

std::chrono::seconds local_utc_offset(std::chrono::sys_seconds time)
{
	const scope_exit in_zone = enter_zone("");

	return std::chrono::seconds(calendar_time(time).tm_gmtoff);
}

} // namespace

const time_zones system_zones{ find_zone, zone_exists, format_in_zone, local_utc_offset };

} // namespace tm163x
