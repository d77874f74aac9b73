// SPDX-License-Identifier: MIT

#include "tm163x/client/all_displays.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"
#include "tm163x/client/display_proxy.hpp"

namespace tm163x {
namespace {

/// In the order of key_event_names.
constexpr std::array<std::string_view, 6> key_signal_names{ "KeyPressed", "KeyReleased",
							    "KeyHeld",    "KeyRepeated",
							    "KeyClicked", "KeyDoubleClicked" };

/// Anyone can send a signal straight to us, so one with the wrong arguments is dropped.
template <typename Handler>
bus_handle subscribe_to_daemon(daemon_proxy &daemon, const std::string &filter, Handler handler)
{
	const std::string rule = fmt::format("type='signal',sender='{}',{}", bus_name, filter);
	bus_handle subscription;

	daemon.guard([&] {
		subscription = add_match(daemon.bus().get(), rule, [handler](auto &&message) {
			try {
				handler(message);
			} catch (const sdbus::Error &) {
				// It was not from the daemon.
			}
		});
	});
	return subscription;
}

} // namespace

bus_handle on_any_key(daemon_proxy &daemon,
		      std::function<void(const std::string &path, const key_signal &)> action)
{
	const auto handle = [action = std::move(action)](sdbus::Message &message) {
		const std::string member = header_field(message.getMemberName());
		std::uint8_t key = 0;
		std::string name;
		std::uint64_t time = 0;

		message >> key >> name >> time;
		for (std::size_t event = 0; event < key_signal_names.size(); event++)
			if (member == key_signal_names[event])
				action(header_field(message.getPath()),
				       { std::string(key_event_names[event]), key, name, time });
	};

	return subscribe_to_daemon(daemon, fmt::format("interface='{}'", keypad_interface), handle);
}

bus_handle on_any_change(daemon_proxy &daemon, std::function<void(const std::string &path)> action)
{
	const auto handle = [action = std::move(action)](sdbus::Message &message) {
		std::string interface;
		variant_map changed;
		std::vector<std::string> invalidated;

		message >> interface >> changed >> invalidated;
		changed.erase("Segments");
		if (!changed.empty() || !invalidated.empty())
			action(header_field(message.getPath()));
	};

	return subscribe_to_daemon(
		daemon, fmt::format("member='PropertiesChanged',arg0='{}'", display_interface),
		handle);
}

} // namespace tm163x
