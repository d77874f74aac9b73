// SPDX-License-Identifier: MIT

#include "tm163x/base/system_stats.hpp"

#include "support.hpp"
#include "temp_tree.hpp"

namespace tm163x {

TEST(pages, the_systems_sources_are_read_from_proc_and_sys)
{
	const temp_tree tree;
	system_stats source(tree.root);

	tree.put("sys/class/thermal/thermal_zone0/type", "acpitz\n");
	tree.put("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
	tree.put("sys/class/thermal/thermal_zone1/temp", "48312\n");
	EXPECT_EQ(source.cpu_temperature(), "48.3");

	tree.put("proc/stat", "cpu  10 0 10 70 10 0 0 0 0 0\n");
	EXPECT_EQ(source.cpu_percent(), "20%");
	tree.put("proc/stat", "cpu  70 5 20 90 15 0 0 0 60 0\n");
	EXPECT_EQ(source.cpu_percent(), "75%");

	tree.put("proc/net/route", "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\n"
				   "wlan0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\n"
				   "tun0\t00000000\t010200C0\t0003\t0\t0\t0\t00000080\n"
				   "lo\t00000000\t010200C0\t0003\t0\t0\t100\t00000000\n");
	EXPECT_EQ(source.ip_address(), "127.0.0.1");
	tree.put("proc/net/route", "");
	EXPECT_EQ(message_of<std::runtime_error>([&] { source.ip_address(); }),
		  "there is no default route");
}

TEST(pages, the_sources_of_proc_give_what_uptime_and_free_do)
{
	const temp_tree tree;
	system_stats system(tree.root);

	tree.put("proc/uptime", "93784.52 360211.07\n");
	tree.put("proc/loadavg", "0.15 0.10 0.05 1/120 999\n");
	tree.put("proc/meminfo", "MemTotal:  4000 kB\nMemFree:  100 kB\nMemAvailable:  3000 kB\n");
	EXPECT_EQ(system.uptime(), "93784");
	EXPECT_EQ(system.load(), "0.15");
	EXPECT_EQ(system.memory_percent(), "25%");
}

} // namespace tm163x
