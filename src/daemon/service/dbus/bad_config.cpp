// SPDX-License-Identifier: MIT

#include <memory>

#include <systemd/sd-bus.h>

#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/time.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// Long enough for the next line of a script, and too short to be in the way of a corrected config.
constexpr microseconds quiet_time = 200ms;
constexpr auto longest_time = 2s;

int refuse(sd_bus_message *call, void *message, sd_bus_error * /*error*/)
{
	sd_bus_reply_method_errorf(call, error_bad_config, "%s",
				   static_cast<const char *>(message));
	return 1;
}

} // namespace

// This is sd-bus itself, since sdbus-c++ cannot answer for objects that it does not know.
void refuse_waiting_calls(const std::string &message, bool session)
{
	const instant deadline = monotonic_now() + longest_time;
	std::string text = printable(message);
	sd_bus *bus = nullptr;

	if ((session ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus)) < 0)
		return;

	const std::unique_ptr<sd_bus, sd_bus *(*)(sd_bus *)> closes_bus(bus,
									sd_bus_flush_close_unref);

	if (sd_bus_add_fallback(bus, nullptr, "/", refuse, text.data()) < 0 ||
	    sd_bus_request_name(bus, bus_name, 0) < 0)
		return;
	while (monotonic_now() < deadline) {
		int result = sd_bus_process(bus, nullptr);

		if (result == 0)
			result = sd_bus_wait(bus, quiet_time.count());
		// The bus has been quiet, or has gone.
		if (result <= 0)
			break;
	}
}

} // namespace tm163x
