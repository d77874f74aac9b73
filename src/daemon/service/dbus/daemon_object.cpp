// SPDX-License-Identifier: MIT

#include "Daemon1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/display_set.hpp"
#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class daemon_object final : public sdbus::AdaptorInterfaces<org::tm163x::Daemon1_adaptor>,
			    public bus_object {
public:
	daemon_object(bus_connection &bus, display_set &displays)
		: AdaptorInterfaces(bus.get(), sdbus::ObjectPath(root_path)), displays_(displays)
	{
		registerAdaptor();
		displays_.on_reload = [this] {
			try_send([&] {
				getObject().emitPropertiesChangedSignal(
					INTERFACE_NAME, { property_name("ConfigChecksum") });
			});
		};
	}

	~daemon_object() override { unregisterAdaptor(); }

private:
	void Reload(sdbus::Result<> &&pending) override
	{
		const auto call = std::make_shared<sdbus::Result<>>(std::move(pending));

		displays_.reload([call](const std::string &error) {
			try_send([&] {
				if (error.empty())
					call->returnResults();
				else
					call->returnError(sdbus::Error(error_name(error_bad_config),
								       printable(error)));
			});
		});
	}

	std::string Version() override { return TM163X_VERSION; }
	std::string ConfigFile() override { return valid_utf8(displays_.config_path()); }
	std::string ConfigChecksum() override { return displays_.config_checksum(); }
	std::string Realtime() override { return displays_.realtime_status(); }

	display_set &displays_;
};

} // namespace

std::unique_ptr<bus_object> export_daemon(bus_connection &bus, display_set &displays)
{
	return std::make_unique<daemon_object>(bus, displays);
}

} // namespace tm163x
