// SPDX-License-Identifier: MIT

#include "tm163x/pages/sources.hpp"

#include <algorithm>
#include <climits>
#include <filesystem>
#include <memory>
#include <utility>

#include <arpa/inet.h>
#include <fmt/format.h>
#include <ifaddrs.h>
#include <sys/utsname.h>

#include "tm163x/base/file.hpp"

namespace tm163x {
namespace {

std::string address_of(const std::string &interface)
{
	ifaddrs *first = nullptr;

	if (getifaddrs(&first) < 0)
		throw_errno("listing the addresses");

	const std::unique_ptr<ifaddrs, void (*)(ifaddrs *)> owner(first, freeifaddrs);
	std::array<char, INET_ADDRSTRLEN> text{};

	for (const ifaddrs *each = first; each; each = each->ifa_next)
		if (each->ifa_name == interface && each->ifa_addr &&
		    each->ifa_addr->sa_family == AF_INET)
			return inet_ntop(
				AF_INET,
				&reinterpret_cast<const sockaddr_in *>(each->ifa_addr)->sin_addr,
				text.data(), text.size());
	throw std::runtime_error(interface + " has no IPv4 address");
}

std::string hostname()
{
	utsname system{};

	uname(&system);
	return system.nodename;
}

} // namespace

std::string system_source::read(page_source source)
{
	if (source == page_source::cpu_temperature)
		return cpu_temperature();
	if (source == page_source::cpu_percent)
		return cpu_percent();
	return source == page_source::ip_address ? address_of(default_interface()) : hostname();
}

std::string system_source::default_interface() const
{
	std::map<unsigned, std::string> by_metric;

	for (const auto &line : split(read_file(root_ + "/proc/net/route", 1 << 20), "\n"))
		// Iface, Destination, Gateway, Flags, RefCnt, Use, Metric, Mask
		if (const auto fields = split(line);
		    fields.size() > 7 && fields[1] == "00000000" && fields[7] == "00000000")
			by_metric.emplace(to_number<unsigned>(fields[6]).value_or(UINT_MAX),
					  fields[0]);
	if (by_metric.empty())
		throw std::runtime_error("there is no default route");
	return by_metric.begin()->second;
}

/// A Pi has one zone. Elsewhere the first may be the board's, so one that names the CPU wins.
std::string system_source::cpu_temperature() const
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

std::string system_source::cpu_percent()
{
	// cpu, user, nice, system, idle, iowait, irq, softirq, steal
	const auto fields = split(read_file(root_ + "/proc/stat", 256), " \n");
	std::uint64_t total = 0, busy = 0;

	for (std::size_t i = 1; i <= 8; i++) {
		const auto ticks =
			i < fields.size() ? to_number<std::uint64_t>(fields[i]) : std::nullopt;

		if (!ticks)
			throw std::runtime_error("/proc/stat has no times of the CPU");
		total += *ticks;
		busy += i == 4 || i == 5 ? 0 : *ticks;
	}

	const std::uint64_t worked = busy - std::min(busy, std::exchange(busy_, busy));
	const std::uint64_t passed = total - std::min(total, std::exchange(total_, total));

	return fmt::format("{:.0f}%", 100.0 * static_cast<double>(worked) /
					      static_cast<double>(std::max(
						      { passed, worked, std::uint64_t{ 1 } })));
}

} // namespace tm163x
