// SPDX-License-Identifier: MIT

#include "ClockPrivate1_adaptor.hpp"
#include "Daemon1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/display_set.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class daemon_object final
	: public bus_adaptor<org::tm163x::Daemon1_adaptor, org::tm163x::ClockPrivate1_adaptor>,
	  public bus_object {
public:
	daemon_object(bus_connection &bus, display_set &displays)
		: bus_adaptor(bus, root_path), displays_(displays)
	{
		displays_.on_reload = [this] {
			announce_changed(Daemon1_adaptor::INTERFACE_NAME, { "ConfigChecksum" });
		};
		displays_.clock().on_set = [this] {
			announce_changed(ClockPrivate1_adaptor::INTERFACE_NAME,
					 { "ClockUnsetSince" });
		};
	}

private:
	void Reload(sdbus::Result<> &&pending) override
	{
		displays_.reload([reply = deferred_reply(pending)](const std::string &error) {
			if (error.empty())
				reply.succeed();
			else
				reply.fail(error_bad_config, printable(error));
		});
	}

	std::string Version() override { return TM163X_VERSION; }
	std::string ConfigFile() override { return valid_utf8(displays_.config_path()); }
	std::string ConfigChecksum() override { return displays_.config_checksum(); }
	std::string Realtime() override { return displays_.realtime_status(); }

	std::uint64_t ClockUnsetSince() override
	{
		const moment now = displays_.clock().now();

		return now.is_wall_set() ? 0 : to_usec(now.unset_since);
	}

	display_set &displays_;
};

} // namespace

std::unique_ptr<bus_object> export_daemon(bus_connection &bus, display_set &displays)
{
	return std::make_unique<daemon_object>(bus, displays);
}

} // namespace tm163x
