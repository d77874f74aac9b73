// SPDX-License-Identifier: MIT

#include "tm163x/bus/connection.hpp"

#include "tm163x/base/log.hpp"
#include "tm163x/bus/sdbus.hpp"

namespace tm163x {
namespace {

/// Runs @p action, and turns the library's error into a bus_error that starts with @p what.
template <typename Action>
auto or_bus_error(const std::string &what, Action action)
{
	try {
		return action();
	} catch (const sdbus::Error &error) {
		throw bus_error(what + ": " + error.getMessage());
	}
}

std::unique_ptr<sdbus::IConnection> open_bus(bool session)
{
	if (session)
		return or_bus_error("cannot reach the session bus; check DBUS_SESSION_BUS_ADDRESS",
				    [] { return sdbus::createSessionBusConnection(); });
	return or_bus_error("cannot reach the system bus; install and start dbus",
			    [] { return sdbus::createSystemBusConnection(); });
}

constexpr const char *connection_lost = "lost the connection to the bus";

} // namespace

bus_connection::bus_connection(event_loop &loop, bool session)
	: bus_(open_bus(session)),
	  socket_(loop, bus_->getEventLoopPollData().fd, [this] { process(); }),
	  timeout_(loop, [this] { process(); })
{
	socket_.yield_to_others();
	timeout_.yield_to_others();
	socket_.before_sleep([this] {
		const auto poll_data =
			or_bus_error(connection_lost, [&] { return bus_->getEventLoopPollData(); });
		const milliseconds wait(poll_data.getPollTimeout());

		socket_.set_events(static_cast<unsigned>(poll_data.events));
		timeout_.set(wait < 0ms ? never : monotonic_now() + wait);
	});
}

bus_connection::~bus_connection() = default;

/// One message at a time, so that keys and timers get their turn between any two.
void bus_connection::process()
{
	or_bus_error(connection_lost, [&] { return process_one(*bus_); });
}

void bus_connection::take_name(const char *name, const char *program)
{
	or_bus_error(std::string("cannot own ") + name + "; stop any other " + program +
			     ", and check that the bus policy is installed",
		     [&] { bus_->requestName(service_name(name)); });
}

void bus_connection::start_service(const char *name)
{
	try_send([&] {
		sdbus::createProxy(*bus_, service_name("org.freedesktop.DBus"),
				   sdbus::ObjectPath("/org/freedesktop/DBus"))
			->callMethod("StartServiceByName")
			.onInterface("org.freedesktop.DBus")
			.withArguments(std::string(name), std::uint32_t{ 0 })
			.dontExpectReply();
	});
}

bus_handle bus_connection::manage_objects(const char *path)
{
	auto manager = sdbus::createObject(*bus_, sdbus::ObjectPath(path));

	manager->addObjectManager();
	return manager;
}

bus_handle bus_connection::on_departure(std::function<void(const std::string &)> action)
{
	return on_new_owner("arg2=''", [action = std::move(action)](const std::string &name, bool) {
		action(name);
	});
}

bus_handle bus_connection::watch_name(const std::string &name, std::function<void(bool)> action)
{
	return on_new_owner("arg0='" + name + "'",
			    [action = std::move(action)](const std::string &, bool has_owner) {
				    action(has_owner);
			    });
}

bus_handle bus_connection::on_new_owner(const std::string &filter,
					std::function<void(const std::string &, bool)> action)
{
	const std::string rule = "type='signal',sender='org.freedesktop.DBus',"
				 "interface='org.freedesktop.DBus',member='NameOwnerChanged'," +
				 filter;

	return add_match(*bus_, rule, [action = std::move(action)](auto &&message) {
		std::string name, old_owner, new_owner;

		// Anyone can send such a signal straight to us, and then no match rule applies.
		if (std::string(message.getSender()) != "org.freedesktop.DBus")
			return;
		message >> name >> old_owner >> new_owner;
		action(name, !new_owner.empty());
	});
}

void try_send(const callback &send) noexcept
{
	try {
		send();
	} catch (const sdbus::Error &error) {
		if (error.getName() != "System.Error.ENOTCONN" &&
		    error.getName() != "org.freedesktop.DBus.Error.Disconnected")
			log(log_level::warning, error.what());
	}
}

} // namespace tm163x
