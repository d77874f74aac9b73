// SPDX-License-Identifier: MIT

#include "clients/ctl/doctor/checks.hpp"
#include "temp_tree.hpp"

namespace tm163x::ctl {

TEST(clock_check, only_a_pi_with_no_clock_chip_and_no_ntp_gets_a_warning)
{
	const temp_tree tree;
	const auto result = [&](bool kernel_is_synchronised) -> std::optional<verdict> {
		if (const auto clock = check_clock(kernel_is_synchronised, tree.root))
			return clock->result;
		return std::nullopt;
	};

	EXPECT_EQ(result(false), std::nullopt);
	tree.put("sys/firmware/devicetree/base/model", "Raspberry Pi 4 Model B Rev 1.4");
	EXPECT_EQ(result(false), verdict::warning);
	EXPECT_EQ(result(true), verdict::ok);
	tree.put("run/systemd/timesync/synchronized", "");
	EXPECT_EQ(result(false), verdict::ok);
	tree.put("sys/class/rtc/rtc0/name", "rtc-ds1307");
	EXPECT_EQ(result(false), std::nullopt);
}

TEST(clock_check, the_clock_chip_of_a_pi_5_may_have_no_battery)
{
	const temp_tree tree;

	tree.put("sys/firmware/devicetree/base/model", "Raspberry Pi 5 Model B Rev 1.0");
	tree.put("sys/class/rtc/rtc0/name", "rpi-rtc");

	const finding offline = check_clock(false, tree.root).value_or(finding{});

	EXPECT_EQ(offline.result, verdict::warning);
	EXPECT_NE(offline.detail.find("battery"), std::string::npos);
	tree.put("sys/class/rtc/rtc1/name", "rtc-ds1307");
	EXPECT_FALSE(check_clock(false, tree.root));
}

} // namespace tm163x::ctl
