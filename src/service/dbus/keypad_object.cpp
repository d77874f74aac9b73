// SPDX-License-Identifier: MIT

#include "Keypad1_adaptor.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"
#include "tm163x/keypad/keypad.hpp"
#include "tm163x/service/dbus/objects.hpp"
#include "tm163x/service/input_device.hpp"

namespace tm163x {
namespace {

class keypad_object final : public sdbus::AdaptorInterfaces<org::tm163x::Keypad1_adaptor> {
public:
	keypad_object(bus_connection &bus, event_loop &loop, display &target)
		: AdaptorInterfaces(bus.get(),
				    sdbus::ObjectPath(display_path(target.settings().name))),
		  config_(*target.settings().keypad), keypad_(config_.keys, config_.gestures),
		  gesture_timer_(loop, [this, &target] {
			  // Samples that are still queued came first, and may end the gesture.
			  target.update();
			  publish(keypad_.advance(monotonic_now()));
		  })
	{
		// A simulated key must not turn the real volume up, or the machine off.
		if (!config_.input.empty() && !target.wire().simulated())
			input_.emplace(target.settings().name, config_.input);
		target.on_keys = [this](const key_sample &sample) {
			publish(keypad_.feed(sample));
		};
		registerAdaptor();
	}

	~keypad_object() { unregisterAdaptor(); }

private:
	void publish(const key_events &events)
	{
		// In the order of key_action.
		static constexpr std::array signals{
			&keypad_object::emitKeyPressed, &keypad_object::emitKeyReleased,
			&keypad_object::emitKeyHeld,    &keypad_object::emitKeyRepeated,
			&keypad_object::emitKeyClicked, &keypad_object::emitKeyDoubleClicked,
		};

		for (const auto &event : events) {
			const auto emit = signals[static_cast<std::size_t>(event.action)];
			const auto number = static_cast<std::uint8_t>(event.key);
			const std::string &name = config_.keys[event.key].name;

			try_send([&] { (this->*emit)(number, name, to_usec(event.time)); });
			if (input_)
				input_->send(event);
		}
		gesture_timer_.set(keypad_.deadline());
	}

	bytes GetPressed() override { return keypad_.pressed(); }
	std::vector<std::string> Keys() override { return names_of(config_.keys); }

	const keypad_config &config_;
	keypad keypad_;
	timer gesture_timer_;
	std::optional<input_device> input_;
};

} // namespace

bus_handle export_keypad(bus_connection &bus, event_loop &loop, display &target)
{
	return std::make_shared<keypad_object>(bus, loop, target);
}

} // namespace tm163x
