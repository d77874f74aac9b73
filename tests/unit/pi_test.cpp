// SPDX-License-Identifier: MIT

#include "driver/gpio/peripherals.hpp"
#include "support.hpp"
#include "temp_tree.hpp"
#include "tm163x/driver/gpio/lookup.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view pi_1 = "pinctrl-bcm2835";
constexpr std::string_view pi_4 = "pinctrl-bcm2711";
constexpr std::string_view pi_5 = "pinctrl-rp1";

std::string refusal(unsigned offset, const std::string &name, std::string_view label = pi_4)
{
	return message_of<std::runtime_error>([&] { check_off_header(label, offset, name); });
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
	EXPECT_EQ(check_off_header(pi_4, 27, ""), "");
	EXPECT_EQ(check_off_header(pi_4, 38, "GPIO38"), "");
	EXPECT_EQ(refusal(38, "SD1_DATA2"), "GPIO38 (SD1_DATA2) is not on the header, and driving "
					    "it could stop the Wi-Fi or the SD card; "
					    "pin 38 is GPIO20, so write 20 or \"pin 38\"");
	EXPECT_TRUE(refusal(39, "").ends_with("pin 39 is ground, so use GPIO2 to GPIO27"));
	EXPECT_TRUE(refusal(48, "SD_CLK_R").ends_with("SD card; use GPIO2 to GPIO27"));
	EXPECT_TRUE(check_off_header(pi_4, 44, "SDA0")
			    .starts_with("GPIO44 (SDA0) is not on the header"));
}

// The names are those in the device trees of these boards.
TEST(pi_header, a_line_that_runs_only_some_boards_is_refused_on_those)
{
	EXPECT_EQ(refusal(45, "FAN_PWM", pi_5),
		  "GPIO45 (FAN_PWM) is not on the header, and driving it could stop the fan; use "
		  "GPIO2 to GPIO27");
	EXPECT_EQ(refusal(6, "LAN_RUN", pi_1),
		  "GPIO6 (LAN_RUN) is not on the header, and driving it could stop the USB ports "
		  "and the Ethernet; choose another GPIO");
	EXPECT_TRUE(
		refusal(44, "ETH_CLK", pi_1).ends_with("stop the Ethernet; use GPIO2 to GPIO27"));
	EXPECT_TRUE(refusal(44, "RP1_STAT_LED", pi_5).starts_with("GPIO44 (RP1_STAT_LED) is not"));
	EXPECT_EQ(check_off_header(pi_1, 6, "GPIO6"), "");
	EXPECT_EQ(check_off_header(pi_1, 4, "GPIO_GCLK"), "");
	EXPECT_EQ(check_off_header(pi_1, 45, "GPIO45"), "");
}

TEST(peripherals, a_line_that_the_kernel_keeps_for_a_port_names_the_port)
{
	const line_ref wanted{ "", 4 };
	const found_line on_port{ .offset = 4, .warning = "", .enabled_port = "I2C" };
	const found_line on_no_port{ .offset = 4, .warning = "" };
	const line_status kept{ .name = "GPIO4", .used = true, .consumer = "" };
	const auto invalid = std::make_error_code(std::errc::invalid_argument);

	EXPECT_EQ(describe_holder(wanted, on_port, kept, "clk"),
		  "GPIO4 is held by the kernel; it belongs to I2C, so switch I2C off or choose "
		  "another clk");
	EXPECT_EQ(describe_refusal(wanted, on_port, invalid, "dio"),
		  "cannot use GPIO4: Invalid argument; it belongs to I2C, so switch I2C off or "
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
