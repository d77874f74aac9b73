// SPDX-License-Identifier: MIT

#include "driver/gpio/peripherals.hpp"

#include "temp_tree.hpp"
#include "tm163x/driver/gpio/lookup.hpp"

namespace tm163x {

using namespace std::string_view_literals;

TEST(peripherals, a_line_that_the_kernel_keeps_for_a_port_names_the_port)
{
	const line_ref wanted{ "", 4 };
	const found_line on_port{ .offset = 4, .warning = "", .usual_port = "I2C" };
	const found_line on_no_port{ .offset = 4, .warning = "" };
	const line_status kept{ .name = "GPIO4", .used = true, .consumer = "" };
	const auto invalid = std::make_error_code(std::errc::invalid_argument);

	EXPECT_EQ(describe_holder(wanted, on_port, kept, "clk"),
		  "GPIO4 is held by the kernel; it usually belongs to I2C, so switch I2C off or "
		  "choose "
		  "another clk");
	EXPECT_EQ(describe_refusal(wanted, on_port, invalid, "dio"),
		  "cannot use GPIO4: Invalid argument; it usually belongs to I2C, so switch I2C "
		  "off or "
		  "choose another dio");
	EXPECT_EQ(describe_holder(wanted, on_no_port, kept, "clk"),
		  "GPIO4 is held by the kernel; free it or choose another clk");
}

TEST(peripherals, the_lines_of_enabled_ports_are_read_from_the_device_tree)
{
	const temp_tree sysfs;
	const auto group = [&](const std::string &name, char handle, const std::string &file,
			       std::string_view pins) {
		sysfs.put("bus/gpio/devices/" + name + "/phandle", std::string(3, '\0') + handle);
		sysfs.put("bus/gpio/devices/" + name + '/' + file, pins);
	};
	const auto device = [&](const std::string &path, const std::string &name,
				std::string_view handles) {
		sysfs.put("bus/" + path + "/of_node/name", name + '\0');
		sysfs.put("bus/" + path + "/of_node/pinctrl-0", handles);
	};

	group("gpiochip0/of_node/i2c1", 1, "brcm,pins", "\0\0\0\2\0\0\0\3"sv);
	group("gpiochip0/of_node/spi0", 2, "pins", "gpio9\0gpio10\0"sv);
	group("gpiochip0/of_node/uart0", 3, "pin_txd/pins", "gpio14\0"sv);
	group("gpiochip0/of_node/off", 4, "brcm,pins", "\0\0\0\4"sv);
	group("gpiochip0/of_node/audio", 5, "brcm,pins", "\0\0\0\5"sv);
	group("gpiochip1/of_node/bluetooth", 6, "pins", "gpio24\0"sv);
	device("platform/devices/a", "i2c", "\0\0\0\1"sv);
	device("platform/devices/b", "spi", "\0\0\0\7\0\0\0\2"sv);
	device("amba/devices/c", "serial", "\0\0\0\3"sv);
	device("platform/devices/d", "pwm", "\0\0\0\5"sv);
	device("platform/devices/e", "serial", "\0\0\0\6"sv);

	EXPECT_EQ(peripheral_lines("gpiochip0", sysfs.root),
		  (std::map<unsigned, std::string>{ { 2, "I2C" },
						    { 3, "I2C" },
						    { 9, "SPI" },
						    { 10, "SPI" },
						    { 14, "the serial port" } }));
	EXPECT_TRUE(peripheral_lines("gpiochip0", sysfs.root / "none").empty());
}

TEST(peripherals, the_device_tree_is_read_once)
{
	const temp_tree sysfs;
	const std::map<unsigned, std::string> expected{ { 2, "I2C" } };

	sysfs.put("bus/gpio/devices/gpiochip7/of_node/i2c1/phandle", "\0\0\0\1"sv);
	sysfs.put("bus/gpio/devices/gpiochip7/of_node/i2c1/brcm,pins", "\0\0\0\2"sv);
	sysfs.put("bus/platform/devices/a/of_node/name", "i2c\0"sv);
	sysfs.put("bus/platform/devices/a/of_node/pinctrl-0", "\0\0\0\1"sv);
	ASSERT_EQ(peripheral_lines("gpiochip7", sysfs.root), expected);

	std::filesystem::remove_all(sysfs.root / "bus");
	EXPECT_EQ(peripheral_lines("gpiochip7", sysfs.root), expected);
}

} // namespace tm163x
