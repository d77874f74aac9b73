// SPDX-License-Identifier: MIT

#include "daemon/service/daemon_flags.hpp"

#include <cmath>
#include <cstdio>

#include <getopt.h>
#include <sysexits.h>

#include "tm163x/config/config.hpp"
#include "tm163x/parse/bad_value.hpp"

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

enum class flag { config = 1, session, check_config, simulate, rise, trace, version, help = 'h' };

constexpr option long_option(const char *name, int argument, flag value)
{
	return { name, argument, nullptr, static_cast<int>(value) };
}

// The last element stays empty, which ends the list for getopt_long().
constexpr std::array<option, 9> long_options{ {
	long_option("config", required_argument, flag::config),
	long_option("session", no_argument, flag::session),
	long_option("check-config", no_argument, flag::check_config),
	long_option("simulate", no_argument, flag::simulate),
	long_option("rise-us", required_argument, flag::rise),
	long_option("trace", required_argument, flag::trace),
	long_option("version", no_argument, flag::version),
	long_option("help", no_argument, flag::help),
} };

std::optional<nanoseconds> parse_rise(const char *text)
{
	const double rise_us = to_number<double>(text).value_or(0);

	if (rise_us >= 0.1 && rise_us <= 500)
		return nanoseconds(std::llround(rise_us * 1000));
	return std::nullopt;
}

/// Prints @p text, and gives flags that say to exit.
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

	for (;;) {
		const int code = getopt_long(argc, argv, "h", long_options.data(), nullptr);

		if (code == -1)
			break;
		switch (static_cast<flag>(code)) {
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
			flags.rise = parse_rise(optarg);
			if (!flags.rise)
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
		return finish(EX_USAGE, "tm163xd: " + advise_config_flag(argv[optind]) + '\n');
	if (!flags.simulate && (flags.rise || !flags.trace.empty()))
		return finish(EX_USAGE, "tm163xd: --trace and --rise-us need --simulate\n");
	if (flags.config.empty() && !flags.simulate)
		flags.config = default_config_path;
	return flags;
}

} // namespace tm163x
