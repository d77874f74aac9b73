// SPDX-License-Identifier: MIT

#include "Keypad1_adaptor.hpp"
#include "TriggersPrivate1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "daemon/service/running_keypad.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class keypad_object final
	: public bus_adaptor<org::tm163x::Keypad1_adaptor, org::tm163x::TriggersPrivate1_adaptor>,
	  public bus_object {
public:
	keypad_object(bus_connection &bus, const std::string &display, running_keypad &keypad,
		      const std::string &config_checksum)
		: bus_adaptor(bus, display_path(display)), keypad_(keypad)
	{
		keypad_.on_event = [this](const key_event &event) { announce(event); };
		keypad_.on_press_end = [this](unsigned key) {
			try_send([&] { emitPressEnded(key); });
		};
		keypad_.on_trigger = [this, &config_checksum](const fired_entry &fired) {
			try_send([&] {
				emitTriggered(config_checksum, fired.entry, to_usec(fired.time));
			});
		};
	}

private:
	void announce(const key_event &event)
	{
		// In the order of key_action.
		static constexpr std::array signals{
			&keypad_object::emitKeyPressed, &keypad_object::emitKeyReleased,
			&keypad_object::emitKeyHeld,    &keypad_object::emitKeyRepeated,
			&keypad_object::emitKeyClicked, &keypad_object::emitKeyDoubleClicked,
		};
		const auto emit = signals[static_cast<std::size_t>(event.action)];
		const auto number = static_cast<std::uint8_t>(event.key);
		const std::string &name = keypad_.keys()[event.key].name;

		try_send([&] { (this->*emit)(number, name, to_usec(event.time)); });
	}

	bytes GetPressed() override { return keypad_.pressed(); }
	std::vector<std::string> Keys() override { return names_of(keypad_.keys()); }

	running_keypad &keypad_;
};

} // namespace

std::unique_ptr<bus_object> export_keypad(bus_connection &bus, const std::string &display,
					  running_keypad &keypad,
					  const std::string &config_checksum)
{
	return std::make_unique<keypad_object>(bus, display, keypad, config_checksum);
}

} // namespace tm163x
