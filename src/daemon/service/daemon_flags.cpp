// SPDX-License-Identifier: MIT

#include "daemon/service/daemon_flags.hpp"

#include <cmath>

#include "tm163x/config/config.hpp"
#include "tm163x/config/service_flags.hpp"

namespace tm163x {
namespace {

constexpr const char *usage = R"(Usage: tm163xd [FLAG]...
Drive TM163x LED displays and keypads. systemd runs this; use tm163xctl to show things.

  --config FILE    read FILE (default: /etc/tm163xd.toml)
  --session        use the session bus (default: the system bus)
  --check-config   check the config, print what it means, and exit
  --simulate       use simulated chips; without --config, one TM1637 called main
  --rise-us N      a simulated wire's rise time in microseconds, 0.1 to 500 (default: 12)
  --trace FILE     at exit, write what the simulated chips saw as a VCD file
  --version        print the version
  --help           print this text

Example:
  tm163xd --session --simulate
)";

nanoseconds parse_rise(const char *text)
{
	const double rise_us = to_number<double>(text).value_or(0);

	if (rise_us >= 0.1 && rise_us <= 500)
		return nanoseconds(std::llround(rise_us * 1000));
	refuse_flags("tm163xd", "--rise-us must be 0.1 to 500");
}

} // namespace

daemon_flags parse_daemon_flags(int argc, char **argv)
{
	daemon_flags flags;
	const std::vector<service_flag> own_flags{
		{ "check-config", false, [&](const char *) { flags.check_config = true; } },
		{ "simulate", false, [&](const char *) { flags.simulate = true; } },
		{ "rise-us", true, [&](const char *text) { flags.rise = parse_rise(text); } },
		{ "trace", true, [&](const char *path) { flags.trace = path; } },
	};
	const service_options common = read_service_flags("tm163xd", usage, argc, argv, own_flags);

	flags.config = common.config_path;
	flags.session = common.session;
	if (!flags.simulate && (flags.rise || !flags.trace.empty()))
		refuse_flags("tm163xd", "--trace and --rise-us need --simulate");
	if (flags.config.empty() && !flags.simulate)
		flags.config = default_config_path;
	return flags;
}

} // namespace tm163x
