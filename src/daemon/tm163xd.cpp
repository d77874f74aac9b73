// SPDX-License-Identifier: MIT

#include <csignal>
#include <cstdio>

#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include "daemon/service/daemon_flags.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/display_set.hpp"
#include "daemon/service/wire_context.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unset_clock.hpp"
#include "tm163x/base/watchdog.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/driver/input/input_device.hpp"

namespace {

using namespace tm163x;

void serve(const config_file &file, const daemon_flags &flags)
{
	event_loop loop;
	bool stopping = false;
	callback reload;
	const signal_watch terminate(loop, SIGTERM, [&] { stopping = true; });
	const signal_watch interrupt(loop, SIGINT, [&] { stopping = true; });
	const signal_watch hang_up(loop, SIGHUP, [&] { reload(); });

	std::optional<sim::trace> trace;
	simulation simulated;

	simulated.rise = flags.rise.value_or(simulated.rise);
	if (!flags.trace.empty())
		simulated.trace = &trace.emplace(flags.trace);

	bus_connection bus(loop, flags.session);

	bus.manage_objects(root_path);

	wire_context wires{ loop, flags.simulate ? std::optional(simulated) : std::nullopt };
	display_set displays(wires, bus, file);
	const auto root = export_daemon(bus, displays);
	const auto log_control = export_log_control(bus);
	const watchdog dog(loop, [&] { return wires.thread.has_made_progress(); });

	reload = [&] { displays.reload(); };
	bus.take_name(bus_name, "tm163xd");
	displays.start_clients();
	sd_notify(0, "READY=1");
	loop.run_until([&] { return stopping; });
	sd_notify(0, "STOPPING=1");
}

} // namespace

int main(int argc, char **argv)
{
	const daemon_flags flags = parse_daemon_flags(argc, argv);

	set_log_threshold_from_environment();
	// A wrong config may keep the daemon down until someone has set the clock.
	if (!flags.simulate && !flags.check_config)
		clock_unset_since(present(), kernel_clock_is_synchronised());
	try {
		const config_file file = load_config(flags.config, is_input_key);

		log_warnings(file.settings);
		if (flags.check_config)
			std::printf("%sthe config is ok\n", describe(file.settings).c_str());
		else
			serve(file, flags);
	} catch (const config_error &error) {
		log(log_level::error, error.what());
		if (!flags.check_config)
			refuse_waiting_calls(error.what(), flags.session);
		return EX_CONFIG;
	} catch (const std::exception &error) {
		log(log_level::error, error.what());
		return EXIT_FAILURE;
	}
	return EX_OK;
}
