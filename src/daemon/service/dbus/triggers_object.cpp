// SPDX-License-Identifier: MIT

#include "TriggersPrivate1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/running_keypad.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class triggers_object final : public bus_adaptor<org::tm163x::TriggersPrivate1_adaptor>,
			      public bus_object {
public:
	triggers_object(bus_connection &bus, const std::string &display, running_keypad &keypad,
			const std::string &config_checksum)
		: bus_adaptor(bus, display_path(display)), config_checksum_(config_checksum)
	{
		keypad.on_trigger = [this](const fired_entry &fired) { announce(fired); };
	}

private:
	void announce(const fired_entry &fired)
	{
		try_send(
			[&] { emitTriggered(config_checksum_, fired.entry, to_usec(fired.time)); });
	}

	const std::string &config_checksum_;
};

} // namespace

std::unique_ptr<bus_object> export_triggers(bus_connection &bus, const std::string &display,
					    running_keypad &keypad,
					    const std::string &config_checksum)
{
	return std::make_unique<triggers_object>(bus, display, keypad, config_checksum);
}

} // namespace tm163x
