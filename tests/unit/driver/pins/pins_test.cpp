// SPDX-License-Identifier: MIT

#include "support.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {
namespace {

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

} // namespace tm163x
