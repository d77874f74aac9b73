// SPDX-License-Identifier: MIT

#include "tm163x/client/daemon_proxy.hpp"

#include "Daemon1_proxy.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/client/await_properties.hpp"

namespace tm163x {
namespace {

using interface_map = std::map<std::string, variant_map>;

class root_proxy final : public sdbus::ProxyInterfaces<org::tm163x::Daemon1_proxy> {
public:
	explicit root_proxy(daemon_proxy &daemon)
		: ProxyInterfaces(daemon.bus().get(), service_name(daemon.address()),
				  sdbus::ObjectPath(root_path))
	{
	}

	std::map<sdbus::ObjectPath, interface_map> objects()
	{
		std::map<sdbus::ObjectPath, interface_map> result;

		getProxy()
			.callMethod("GetManagedObjects")
			.onInterface("org.freedesktop.DBus.ObjectManager")
			.storeResultsTo(result);
		return result;
	}
};

template <typename Answer>
void ask_bus(bus_connection &bus, const char *method, const std::string &name, Answer &answer)
{
	sdbus::createProxy(bus.get(), service_name("org.freedesktop.DBus"),
			   sdbus::ObjectPath("/org/freedesktop/DBus"))
		->callMethod(method)
		.onInterface("org.freedesktop.DBus")
		.withArguments(name)
		.storeResultsTo(answer);
}

template <typename Value>
void fetch(const variant_map &properties, const char *name, Value &value)
{
	value = properties.at(name).get<Value>();
}

std::vector<content_info> to_contents(const variant_map &properties)
{
	const auto states = properties.at("ContentStates").get<std::vector<content_state_row>>();
	std::vector<content_info> contents;

	for (const auto &row : properties.at("Contents").get<std::vector<content_row>>()) {
		const content_state_row &state = states.at(contents.size());

		contents.push_back({ std::get<0>(row), std::get<1>(row), std::get<2>(row),
				     std::get<0>(state), std::get<1>(state), std::get<2>(state) });
	}
	return contents;
}

/// @p properties are those of Display1.
void take_properties(const variant_map &properties, display_state &state)
{
	fetch(properties, "Name", state.name);
	fetch(properties, "Chip", state.chip);
	fetch(properties, "Board", state.board);
	fetch(properties, "Punctuation", state.punctuation);
	fetch(properties, "Text", state.text);
	fetch(properties, "Status", state.status);
	fetch(properties, "Segments", state.segments);
	fetch(properties, "Marks", state.marks);
	fetch(properties, "Power", state.power);
	fetch(properties, "Online", state.online);
	fetch(properties, "Indicators", state.indicators);
	fetch(properties, "Statistics", state.statistics);
	state.brightness = properties.at("Brightness").get<std::uint8_t>();
	state.contents = to_contents(properties);
}

display_state to_state(const interface_map &interfaces)
{
	const auto keypad = interfaces.find(keypad_interface);
	display_state state;

	if (!interfaces.contains(lighting_interface))
		throw failure(cause::other,
			      "the running tm163xd is older than this program; run: sudo "
			      "systemctl restart tm163xd");
	take_properties(interfaces.at(display_interface), state);
	fetch(interfaces.at(lighting_interface), "Lit", state.lit);
	fetch(interfaces.at(lighting_interface), "OffBySchedule", state.off_by_schedule);
	fetch(interfaces.at(lighting_interface), "NextScheduleEntry", state.next_schedule_entry);
	state.simulated = interfaces.contains(simulator_interface);
	if (keypad != interfaces.end())
		fetch(keypad->second, "Keys", state.keys);
	return state;
}

/// Whether the D-Bus error of this name says that the daemon is absent, silent or could not start.
bool means_not_running(const std::string &error)
{
	for (const char *ending :
	     { ".ServiceUnknown", ".NameHasNoOwner", ".NoReply", ".TimedOut", ".Timeout" })
		if (error.ends_with(ending))
			return true;
	return error.find(".systemd1.") != error.npos || error.find(".Spawn.") != error.npos;
}

} // namespace

daemon_proxy::daemon_proxy(bool session)
	: session_(session), address_(bus_name), bus_(loop_, session)
{
}

failure daemon_proxy::explain(const std::string &name, const std::string &message) const
{
	if (name == error_invalid_args || name.ends_with(".UnknownObject"))
		return { cause::bad_input, message };
	if (name == error_limits_exceeded) {
		failure no_room(cause::other, message);

		no_room.is_over_limit = true;
		return no_room;
	}
	if (name == error_bad_config)
		return { cause::bad_config, message };
	if (name == error_offline)
		return { cause::offline,
			 message + " (the change will show when it is online again)" };
	if (name.ends_with(".AccessDenied"))
		return { cause::denied, "permission denied; join group gpio (sudo usermod -aG gpio "
					"$USER), then log in again" };
	if (means_not_running(name) && session_)
		return { cause::not_running,
			 "tm163xd is not running; start it: tm163xd --session" };
	if (means_not_running(name))
		return { cause::not_running,
			 "tm163xd is not running; start the service: sudo systemctl start tm163xd "
			 "(if that fails, run: tm163xctl doctor)" };
	return { cause::other, message };
}

void daemon_proxy::guard(const callback &action) const
{
	try {
		action();
	} catch (const sdbus::Error &error) {
		throw explain(error.getName(), error.getMessage());
	}
}

bool daemon_proxy::running()
{
	return has_owner(bus_name);
}

bool daemon_proxy::has_owner(const char *name)
{
	bool owned = false;

	guard([&] { ask_bus(bus_, "NameHasOwner", name, owned); });
	return owned;
}

void daemon_proxy::bind_to_running_daemon()
{
	guard([&] { ask_bus(bus_, "GetNameOwner", bus_name, address_); });
}

daemon_state daemon_proxy::daemon()
{
	root_proxy root(*this);
	daemon_state state;

	guard([&] {
		state = { root.Version(), root.ConfigFile(), root.ConfigChecksum(),
			  root.Realtime() };
	});
	return state;
}

void daemon_proxy::reload()
{
	guard([&] { root_proxy(*this).Reload(); });
}

bus_handle daemon_proxy::on_reload(const callback &action)
{
	bus_handle subscription;

	guard([&] {
		subscription =
			add_match(bus_.get(),
				  std::string("type='signal',member='PropertiesChanged',sender='") +
					  bus_name + "',path='" + root_path + "'",
				  [action](auto &&) { action(); });
	});
	return subscription;
}

std::vector<display_state> daemon_proxy::displays(const std::string &name)
{
	std::vector<display_state> all;

	guard([&] {
		for (const auto &[path, interfaces] : root_proxy(*this).objects())
			if (interfaces.contains(display_interface))
				all.push_back(to_state(interfaces));
	});
	if (name.empty())
		return all;
	for (const auto &each : all)
		if (display_path(lowercase(each.name)) == display_path(lowercase(name)))
			return { each };
	throw failure(cause::bad_input,
		      "unknown display " + in_quotes(name) + "; " + suggest(name, names_of(all)));
}

void daemon_proxy::refresh(display_state &display)
{
	take_properties(await_properties(*this, display_path(display.name), display_interface),
			display);
}

std::vector<display_state> daemon_proxy::every_display()
{
	auto matches = displays();

	if (matches.empty())
		throw failure(cause::bad_config,
			      "there is no display; add a [display.main] table to " +
				      daemon().config_file + ", then run: tm163xctl reload");
	return matches;
}

display_state daemon_proxy::display(const std::string &name)
{
	const auto matches = name.empty() ? every_display() : displays(name);

	if (matches.size() > 1)
		throw failure(cause::bad_input,
			      "there are several displays; give --display and one "
			      "of: " + join(names_of(matches)));
	return matches.front();
}

} // namespace tm163x
