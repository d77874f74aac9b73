// SPDX-License-Identifier: MIT

#include "tm163x/base/calendar/zone.hpp"

#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <system_error>

#include "tm163x/base/file.hpp"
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

} // namespace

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

zone_scope::zone_scope(const std::string &zone) : changes_zone_(!zone.empty())
{
	if (const char *before = std::getenv("TZ"))
		zone_before_ = before;
	if (changes_zone_)
		setenv("TZ", (':' + zone).c_str(), 1);
	// This also notices a new /etc/localtime, which localtime_r() need not.
	tzset();
}

zone_scope::~zone_scope()
{
	if (changes_zone_ && zone_before_)
		setenv("TZ", zone_before_->c_str(), 1);
	else if (changes_zone_)
		unsetenv("TZ");
}

std::chrono::seconds local_time(wall_instant time)
{
	const auto second = std::chrono::floor<std::chrono::seconds>(time);
	const std::time_t stamp = std::chrono::system_clock::to_time_t(second);
	const zone_scope scope("");
	std::tm local{};

	localtime_r(&stamp, &local);
	return second.time_since_epoch() + std::chrono::seconds(local.tm_gmtoff);
}

std::chrono::seconds utc_offset(std::chrono::sys_seconds time)
{
	return local_time(time) - time.time_since_epoch();
}

} // namespace tm163x
