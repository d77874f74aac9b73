// SPDX-License-Identifier: MIT

#include "tm163x/base/system_stats.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <filesystem>
#include <map>
#include <memory>

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <sys/statvfs.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

std::string address_of(const std::string &interface)
{
	ifaddrs *first = nullptr;

	if (getifaddrs(&first) < 0)
		throw_errno("listing the addresses");

	const std::unique_ptr<ifaddrs, void (*)(ifaddrs *)> owner(first, freeifaddrs);
	std::array<char, INET_ADDRSTRLEN> text{};

	for (const ifaddrs *each = first; each; each = each->ifa_next) {
		const bool is_ipv4 = each->ifa_addr && each->ifa_addr->sa_family == AF_INET;

		if (each->ifa_name != interface || !is_ipv4)
			continue;

		const auto *address = reinterpret_cast<const sockaddr_in *>(each->ifa_addr);

		return inet_ntop(AF_INET, &address->sin_addr, text.data(), text.size());
	}
	throw std::runtime_error(interface + " has no IPv4 address");
}

} // namespace

std::string system_stats::ip_address()
{
	return address_of(default_interface());
}

std::string system_stats::hostname()
{
	return host_name();
}

std::string system_stats::uptime()
{
	return split(first_word_of("/proc/uptime"), ".").at(0);
}

std::string system_stats::load()
{
	return first_word_of("/proc/loadavg");
}

std::string system_stats::first_word_of(const char *path) const
{
	const auto words = split(read_file(root_ + path, 256), " \n");

	if (words.empty() || !to_number<double>(words.front()))
		throw std::runtime_error(std::string(path) + " holds no number");
	return words.front();
}

/// What programs could not have, even if the kernel dropped its caches.
std::string system_stats::memory_percent()
{
	std::map<std::string, double> kilobytes;

	for (const auto &line : split(read_file(root_ + "/proc/meminfo", 4096), "\n"))
		if (const auto words = split(line, ": "); words.size() >= 2)
			kilobytes[words[0]] = to_number<double>(words[1]).value_or(0);
	if (kilobytes["MemTotal"] <= 0 || !kilobytes.contains("MemAvailable"))
		throw std::runtime_error("/proc/meminfo lacks MemTotal or MemAvailable");
	return fmt::format("{:.0f}%",
			   100 * (1 - kilobytes["MemAvailable"] / kilobytes["MemTotal"]));
}

/// As df has it: rounded up, and without the blocks that are kept for root.
std::string system_stats::disk_percent()
{
	struct statvfs disk {};

	if (statvfs((root_ + '/').c_str(), &disk) < 0)
		throw_errno("/");

	const std::uint64_t used = disk.f_blocks - disk.f_bfree;
	const std::uint64_t total = used + disk.f_bavail;

	if (total == 0)
		throw std::runtime_error("/ has no size");
	return fmt::format("{}%", (100 * used + total - 1) / total);
}

std::string system_stats::default_interface() const
{
	// The columns are Iface, Destination, Gateway, Flags, RefCnt, Use, Metric and Mask.
	enum column { iface = 0, destination = 1, metric = 6, mask = 7 };
	std::map<unsigned, std::string> by_metric;

	for (const auto &line : split(read_file(root_ + "/proc/net/route", 1 << 20), "\n")) {
		const auto fields = split(line);
		const bool is_default = fields.size() > mask && fields[destination] == "00000000" &&
					fields[mask] == "00000000";

		if (is_default)
			by_metric.emplace(to_number<unsigned>(fields[metric]).value_or(UINT_MAX),
					  fields[iface]);
	}
	if (by_metric.empty())
		throw std::runtime_error("there is no default route");
	return by_metric.begin()->second;
}

/// A Pi has one thermal zone. On other machines the first zone may be the board's, so a zone that
/// names the CPU is preferred.
std::string system_stats::cpu_temperature()
{
	const std::string zones = root_ + "/sys/class/thermal/thermal_zone";
	std::string zone = zones + '0';

	for (int number = 0; std::filesystem::exists(zones + std::to_string(number) + "/type");
	     number++) {
		const std::string type = read_file(zones + std::to_string(number) + "/type", 64);

		if (type.starts_with("cpu") || type.starts_with("x86_pkg")) {
			zone = zones + std::to_string(number);
			break;
		}
	}

	const auto thousandths = to_number<int>(trim(read_file(zone + "/temp", 64)));

	if (!thousandths)
		throw std::runtime_error(zone + "/temp holds no number");
	return fmt::format("{:.1f}", *thousandths / 1000.0);
}

std::string system_stats::cpu_percent()
{
	// The columns are cpu, user, nice, system, idle, iowait, irq, softirq and steal.
	enum column { user = 1, idle = 4, iowait = 5, steal = 8 };
	const auto fields = split(read_file(root_ + "/proc/stat", 256), " \n");
	std::uint64_t total = 0;
	std::uint64_t busy = 0;

	for (std::size_t i = user; i <= steal; i++) {
		const auto ticks =
			i < fields.size() ? to_number<std::uint64_t>(fields[i]) : std::nullopt;

		if (!ticks)
			throw std::runtime_error("/proc/stat has no times of the CPU");
		total += *ticks;
		if (i != idle && i != iowait)
			busy += *ticks;
	}

	// The kernel's counts can step back, so the result is kept between 0 and 100.
	const std::uint64_t worked = busy - std::min(busy, last_busy_ticks_);
	const std::uint64_t passed = total - std::min(total, last_total_ticks_);
	const std::uint64_t divisor = std::max({ passed, worked, std::uint64_t{ 1 } });

	last_busy_ticks_ = busy;
	last_total_ticks_ = total;
	return fmt::format("{:.0f}%",
			   100.0 * static_cast<double>(worked) / static_cast<double>(divisor));
}

} // namespace tm163x
