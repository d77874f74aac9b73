// SPDX-License-Identifier: MIT

#include "driver/gpio/peripherals.hpp"

#include <array>
#include <filesystem>

#include "tm163x/base/file.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

namespace fs = std::filesystem;

/// How the name of a port's node starts, and what a person calls that port.
constexpr std::array<std::pair<std::string_view, const char *>, 3> port_kinds{
	{ { "i2c", "I2C" }, { "spi", "SPI" }, { "serial", "the serial port" } }
};

std::string property(const fs::path &node, const char *name)
{
	try {
		return read_file(node / name, 4096);
	} catch (const std::system_error &) {
		return "";
	}
}

/// A property as big-endian 32-bit numbers.
std::vector<unsigned> cells(const fs::path &node, const char *name)
{
	const std::string raw = property(node, name);
	std::vector<unsigned> numbers(raw.size() / 4);

	for (std::size_t i = 0; i < numbers.size() * 4; i++)
		numbers[i / 4] = (numbers[i / 4] << 8) | static_cast<unsigned char>(raw[i]);
	return numbers;
}

std::vector<fs::path> children(const fs::path &folder)
{
	std::vector<fs::path> folders;
	std::error_code ignored;

	for (const auto &entry : fs::directory_iterator(folder, ignored))
		if (entry.is_directory(ignored))
			folders.push_back(entry.path());
	return folders;
}

/// Up to the Pi 4 a group lists numbers. A Pi 5's lists names, and may have a node for each.
std::vector<unsigned> lines_of(const fs::path &group)
{
	std::vector<unsigned> lines = cells(group, "brcm,pins");
	const std::string names = property(group, "pins");

	for (auto at = names.find("gpio"); at != names.npos; at = names.find("gpio", at + 1)) {
		// Each name ends with a NUL.
		const auto line = to_number<unsigned>(names.c_str() + at + 4);

		if (line)
			lines.push_back(*line);
	}
	for (const auto &part : children(group))
		for (const unsigned line : lines_of(part))
			lines.push_back(line);
	return lines;
}

/// The kernel makes a device only for a node that is switched on.
std::map<fs::path, const char *> enabled_ports(const fs::path &buses)
{
	std::map<fs::path, const char *> ports;

	for (const char *bus : { "platform", "amba" }) {
		for (const auto &device : children(buses / bus / "devices")) {
			const std::string name = property(device / "of_node", "name");

			for (const auto &[prefix, port_name] : port_kinds)
				if (name.starts_with(prefix))
					ports[device / "of_node"] = port_name;
		}
	}
	return ports;
}

std::map<unsigned, std::string> read_peripheral_lines(const std::string &controller,
						      const std::string &sysfs)
{
	const fs::path buses = fs::path(sysfs) / "bus";
	std::map<unsigned, fs::path> groups;
	std::map<unsigned, std::string> ports_by_line;

	for (const auto &group : children(buses / "gpio/devices" / controller / "of_node"))
		for (const unsigned handle : cells(group, "phandle"))
			groups[handle] = group;

	// A port names the groups of pins that it uses by their handles.
	for (const auto &[node, port_name] : enabled_ports(buses)) {
		for (const unsigned handle : cells(node, "pinctrl-0")) {
			if (!groups.contains(handle))
				continue;
			for (const unsigned line : lines_of(groups.at(handle)))
				ports_by_line[line] = port_name;
		}
	}
	return ports_by_line;
}

} // namespace

std::map<unsigned, std::string> peripheral_lines(const std::string &controller,
						 const std::string &sysfs)
{
	static std::map<std::pair<std::string, std::string>, std::map<unsigned, std::string>> cache;
	const std::pair key(sysfs, controller);

	if (!cache.contains(key))
		cache[key] = read_peripheral_lines(controller, sysfs);
	return cache.at(key);
}

} // namespace tm163x
