// SPDX-License-Identifier: MIT

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <getopt.h>
#include <sysexits.h>

#include "clients/mqtt/bridge.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace {

using namespace tm163x;

constexpr const char *usage = R"(Usage: tm163x-mqtt [FLAG]...
Join the displays of tm163xd to the MQTT broker that [mqtt] in its config names.

  --config FILE    read FILE (default: the config of tm163xd)
  --session        use the session bus (default: the system bus)
  --version        print the version
  --help           print this text

tm163x-mqtt.service runs this by itself. With no [mqtt] table, it ends at once.
)";

// The last element stays empty, which ends the list for getopt_long().
constexpr std::array<option, 5> long_options{ {
	{ "config", required_argument, nullptr, 'c' },
	{ "session", no_argument, nullptr, 's' },
	{ "version", no_argument, nullptr, 'v' },
	{ "help", no_argument, nullptr, 'h' },
} };

int print_and_end(int status, const std::string &text)
{
	std::fputs(text.c_str(), status == EX_OK ? stdout : stderr);
	return status;
}

int serve(const service_options &options)
{
	try {
		mqtt::bridge(options).run();
	} catch (const failure &error) {
		log(log_level::error, error.what());
		return static_cast<int>(error.why);
	} catch (const std::exception &error) {
		log(log_level::error, error.what());
		return EXIT_FAILURE;
	}
	return EX_OK;
}

} // namespace

int main(int argc, char **argv)
{
	service_options options;

	for (;;) {
		const int code = getopt_long(argc, argv, "h", long_options.data(), nullptr);

		if (code == -1)
			break;
		if (code == 'c')
			options.config_path = optarg;
		else if (code == 's')
			options.session = true;
		else if (code == 'v')
			return print_and_end(EX_OK, "tm163x-mqtt " TM163X_VERSION "\n");
		else
			return print_and_end(code == 'h' ? EX_OK : EX_USAGE, usage);
	}
	if (optind != argc)
		return print_and_end(EX_USAGE,
				     "tm163x-mqtt: " + advise_config_flag(argv[optind]) + '\n');
	set_log_threshold_from_environment();
	std::signal(SIGPIPE, SIG_IGN);
	// A login may still be running on its thread, so the libraries must not be shut down under
	// it.
	std::quick_exit(serve(options));
}
