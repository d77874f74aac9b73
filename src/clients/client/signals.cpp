// SPDX-License-Identifier: MIT

#include "clients/client/signals.hpp"

#include <utility>

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// In the order of key_action_names.
constexpr std::array<std::string_view, 6> key_signal_names{ "KeyPressed", "KeyReleased",
							    "KeyHeld",    "KeyRepeated",
							    "KeyClicked", "KeyDoubleClicked" };

subscription subscribe_to_daemon(bus_connection &bus, const std::string &filter,
				 message_handler action)
{
	return bus.subscribe(fmt::format("sender='{}',{}", bus_name, filter), std::move(action));
}

} // namespace

key_listener::key_listener(bus_connection &bus, std::function<void(const key_signal &)> on_key)
	: on_key_(std::move(on_key))
{
	const auto read = [this](sdbus::Message &signal) {
		const std::string member = header_field(signal.getMemberName());
		std::uint8_t key = 0;
		std::string name;
		std::uint64_t time = 0;

		signal >> key >> name >> time;
		for (std::size_t event = 0; event < key_signal_names.size(); event++)
			if (member == key_signal_names[event])
				pass_on({ header_field(signal.getPath()),
					  std::string(key_action_names[event]), key, name, time });
	};

	subscription_ =
		subscribe_to_daemon(bus, fmt::format("interface='{}'", keypad_interface), read);
}

void key_listener::pass_on(const key_signal &signal)
{
	const key_id key{ signal.path, signal.key };

	if (signal.event == "pressed") {
		keys_down_[key] = signal.name;
		released_early_.erase(key);
	} else if (signal.event == "released") {
		if (released_early_.contains(key))
			return;
		keys_down_.erase(key);
	}
	on_key_(signal);
}

void key_listener::release_all()
{
	for (const auto &[key, name] : std::exchange(keys_down_, {})) {
		released_early_.insert(key);
		on_key_({ key.first, "released", key.second, name, to_usec(monotonic_now()) });
	}
}

subscription on_trigger(bus_connection &bus, const name_owner &daemon,
			std::function<void(const trigger_signal &)> action)
{
	const auto read = [&daemon, action = std::move(action)](sdbus::Message &signal) {
		std::string checksum;
		std::uint32_t entry = 0;
		std::uint64_t time = 0;

		// Anyone can send a signal straight to us, and then no match rule applies.
		if (header_field(signal.getSender()) != daemon.get())
			return;
		if (header_field(signal.getMemberName()) == "PressEnded") {
			std::uint32_t key = 0;

			signal >> key;
			action({ header_field(signal.getPath()), "", 0, 0, key });
			return;
		}
		signal >> checksum >> entry >> time;
		action({ header_field(signal.getPath()), checksum, entry, time });
	};

	return subscribe_to_daemon(bus, fmt::format("interface='{}'", triggers_interface), read);
}

subscription on_held_indicators_change(bus_connection &bus,
				       std::function<void(const std::string &path)> action)
{
	const auto read = [action = std::move(action)](sdbus::Message &signal) {
		action(header_field(signal.getPath()));
	};

	return subscribe_to_daemon(
		bus, fmt::format("member='PropertiesChanged',arg0='{}'", private_interface), read);
}

subscription
on_display_change(bus_connection &bus,
		  std::function<void(const std::string &path, bool only_segments)> action)
{
	const auto read = [action = std::move(action)](sdbus::Message &signal) {
		std::string interface;
		variant_map changed;
		std::vector<std::string> invalidated;

		signal >> interface >> changed >> invalidated;
		changed.erase("Segments");
		action(header_field(signal.getPath()), changed.empty() && invalidated.empty());
	};

	return subscribe_to_daemon(
		bus, fmt::format("member='PropertiesChanged',arg0='{}'", display_interface), read);
}

subscription on_content_end(
	bus_connection &bus,
	std::function<void(const std::string &path, unsigned priority, const std::string &reason)>
		action)
{
	const auto read = [action = std::move(action)](sdbus::Message &signal) {
		std::uint8_t priority = 0;
		std::string reason;

		signal >> priority >> reason;
		action(header_field(signal.getPath()), priority, reason);
	};

	return subscribe_to_daemon(
		bus, fmt::format("interface='{}',member='Finished'", display_interface), read);
}

} // namespace tm163x
