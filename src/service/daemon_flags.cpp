// SPDX-License-Identifier: MIT

#include "tm163x/service/daemon_flags.hpp"

#include <cmath>
#include <cstdio>

#include <getopt.h>
#include <sysexits.h>

#include "tm163x/config/config.hpp"

namespace tm163x {
namespace {

constexpr const char *usage = R"(Usage: tm163xd [OPTION]...
Drive TM163x LED displays and keypads for D-Bus clients.

  --config FILE    read FILE (default: /etc/tm163xd.toml)
  --session        use the session bus (default: the system bus)
  --check-config   check the config, print what it means, and exit
  --simulate       use simulated chips; without --config, one TM1637 called main
  --rise-us N      the rise time of simulated lines, 0.1 to 500 (default: 12)
  --trace FILE     at exit, write what the simulated chips saw as a VCD file
  --version        print the version
  --help           print this text

Example:
  tm163xd --session --simulate
)";

enum class flag { config = 1, session, check_config, simulate, rise, trace, version, help = 'h' };

constexpr option with(const char *name, int argument, flag value)
{
	return { name, argument, nullptr, static_cast<int>(value) };
}

constexpr std::array<option, 9> table{ {
	with("config", required_argument, flag::config),
	with("session", no_argument, flag::session),
	with("check-config", no_argument, flag::check_config),
	with("simulate", no_argument, flag::simulate),
	with("rise-us", required_argument, flag::rise),
	with("trace", required_argument, flag::trace),
	with("version", no_argument, flag::version),
	with("help", no_argument, flag::help),
} };

daemon_flags finish(int status, const std::string &text)
{
	daemon_flags flags;

	std::fputs(text.c_str(), status == EX_OK ? stdout : stderr);
	flags.exit_status = status;
	return flags;
}

} // namespace

daemon_flags parse_daemon_flags(int argc, char **argv)
{
	daemon_flags flags;

	for (int found; (found = getopt_long(argc, argv, "h", table.data(), nullptr)) != -1;) {
		switch (static_cast<flag>(found)) {
		case flag::config:
			flags.config = optarg;
			break;
		case flag::session:
			flags.session = true;
			break;
		case flag::check_config:
			flags.check_config = true;
			break;
		case flag::simulate:
			flags.simulate = true;
			break;
		case flag::rise:
			if (const double rise = to_number<double>(optarg).value_or(0);
			    rise >= 0.1 && rise <= 500)
				flags.rise = nanoseconds(std::llround(rise * 1000));
			else
				return finish(EX_USAGE, "tm163xd: --rise-us must be 0.1 to 500\n");
			break;
		case flag::trace:
			flags.trace = optarg;
			break;
		case flag::version:
			return finish(EX_OK, "tm163xd " TM163X_VERSION "\n");
		case flag::help:
			return finish(EX_OK, usage);
		default:
			return finish(EX_USAGE, usage);
		}
	}
	if (optind != argc)
		return finish(EX_USAGE, usage);
	if (!flags.simulate && (flags.rise || !flags.trace.empty()))
		return finish(EX_USAGE, "tm163xd: --trace and --rise-us need --simulate\n");
	if (flags.config.empty() && !flags.simulate)
		flags.config = default_config_path;
	return flags;
}

} // namespace tm163x
