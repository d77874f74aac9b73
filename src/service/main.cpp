// SPDX-License-Identifier: MIT

#include <csignal>

#include <fmt/format.h>
#include <getopt.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include "tm163x/base/log.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/service/dbus/objects.hpp"
#include "tm163x/service/display_set.hpp"
#include "tm163x/service/watchdog.hpp"

namespace {

using namespace tm163x;

constexpr const char *usage = R"(Usage: tm163xd [OPTION]...
Drive TM163x LED displays and keypads for D-Bus clients.

  --config FILE    read FILE, not /etc/tm163xd.toml
  --session        use the session bus, not the system bus
  --simulate       use simulated chips; without --config, one TM1637 called main
  --check-config   check the config, print what it means, and exit
  --version        print the version
  --help           print this text
)";

void serve(const std::string &file, const config &settings, bool session, bool simulate)
{
	event_loop loop;
	bool stopping = false;
	callback reload;
	const signal_watch terminate(loop, SIGTERM, [&] { stopping = true; });
	const signal_watch interrupt(loop, SIGINT, [&] { stopping = true; });
	const signal_watch hang_up(loop, SIGHUP, [&] { reload(); });

	bus_connection bus(loop, session);
	const bus_handle manager = bus.manage_objects(root_path);
	wire_context wires{ loop, simulate };
	display_set displays(wires, bus, file, settings);
	const bus_handle root = export_daemon(bus, displays);
	const watchdog dog(loop, wires.thread);

	reload = [&] { displays.reload(); };
	bus.take_name(bus_name);
	sd_notify(0, "READY=1");
	loop.run_until([&] { return stopping; });
	sd_notify(0, "STOPPING=1");
}

} // namespace

int main(int argc, char **argv)
{
	int session = 0, simulate = 0, check = 0;
	const std::array<option, 7> flags{ { { "config", required_argument, nullptr, 'c' },
					     { "session", no_argument, &session, 1 },
					     { "simulate", no_argument, &simulate, 1 },
					     { "check-config", no_argument, &check, 1 },
					     { "version", no_argument, nullptr, 'v' },
					     { "help", no_argument, nullptr, 'h' } } };
	std::string file;
	int flag = 0;

	while ((flag = getopt_long(argc, argv, "h", flags.data(), nullptr)) == 0 || flag == 'c')
		if (flag == 'c')
			file = optarg;
	if (flag == 'h' || flag == 'v') {
		fmt::print("{}", flag == 'h' ? usage : "tm163xd " TM163X_VERSION "\n");
		return EX_OK;
	}
	if (flag != -1 || optind != argc) {
		fmt::print(stderr, "{}", usage);
		return EX_USAGE;
	}
	if (file.empty() && !simulate)
		file = default_config_path;

	try {
		const config settings = load_config(file);

		if (check)
			fmt::print("{}", describe(settings));
		else
			serve(file, settings, session, simulate);
	} catch (const config_error &error) {
		log(log_level::error, error.what());
		return EX_CONFIG;
	} catch (const std::exception &error) {
		log(log_level::error, error.what());
		return EXIT_FAILURE;
	}
	return EX_OK;
}
