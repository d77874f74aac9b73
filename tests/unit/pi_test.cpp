// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "temp_tree.hpp"
#include "tm163x/gpio/peripherals.hpp"
#include "tm163x/gpio/pi_header.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

std::string refusal(unsigned offset, const std::string &name)
{
	return message_of<std::runtime_error>([&] { check_off_header(offset, name); });
}

} // namespace

TEST(pi_header, each_line_is_on_its_pin)
{
	// From the Raspberry Pi's own drawing of the header, by BCM number.
	constexpr std::array pins{ 27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
				   8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13 };

	for (unsigned line = 0; line < pins.size(); line++)
		EXPECT_EQ(line_at_pin(pins[line]), line);
	for (const unsigned pin : { 1, 2, 4, 6, 9, 14, 17, 20, 25, 30, 34, 39 })
		EXPECT_EQ(line_at_pin(pin), std::nullopt);
}

TEST(pi_header, a_line_beyond_it_is_refused_unless_the_board_brings_it_out)
{
	EXPECT_EQ(check_off_header(27, ""), "");
	EXPECT_EQ(check_off_header(38, "GPIO38"), "");
	EXPECT_EQ(refusal(38, "SD1_DATA2"), "GPIO38 (SD1_DATA2) is not on the header, and driving "
					    "it could stop the Wi-Fi or the SD card; "
					    "pin 38 is GPIO20, so write 20 or \"pin 38\"");
	EXPECT_TRUE(refusal(39, "").ends_with("pin 39 is ground, so use GPIO2 to GPIO27"));
	EXPECT_TRUE(refusal(48, "SD_CLK_R").ends_with("SD card; use GPIO2 to GPIO27"));
	EXPECT_TRUE(check_off_header(44, "SDA0").starts_with("GPIO44 (SDA0) is not on the header"));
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
