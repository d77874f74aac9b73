// SPDX-License-Identifier: MIT

#include <csignal>
#include <cstdlib>

#include <sysexits.h>

#include "clients/mqtt/bridge.hpp"
#include "tm163x/base/log.hpp"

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
	const service_options options = read_service_flags("tm163x-mqtt", usage, argc, argv);

	set_log_threshold_from_environment();
	std::signal(SIGPIPE, SIG_IGN);
	// A login may still be running on its thread, so the libraries must not be shut down under
	// it.
	std::quick_exit(serve(options));
}
