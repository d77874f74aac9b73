// SPDX-License-Identifier: MIT

#include "tm163x/base/bus/connection.hpp"

#include <utility>

#include "base/bus/call_limits.hpp"
#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/log.hpp"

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
constexpr const char *bus_itself = "org.freedesktop.DBus";
constexpr const char *path_of_bus = "/org/freedesktop/DBus";

bool means_connection_lost(const sdbus::Error &error)
{
	return error.getName() == "System.Error.ENOTCONN" ||
	       error.getName() == "org.freedesktop.DBus.Error.Disconnected";
}

call_error to_call_error(const sdbus::Error &error)
{
	if (means_connection_lost(error))
		throw bus_error(std::string(connection_lost) + ": " + error.getMessage());
	return { error.getName(), error.getMessage() };
}

/// A call that is ready to be sent. Dropping it cancels the wait for its answer.
struct outgoing_call {
	outgoing_call(sdbus::IConnection &bus, const std::string &destination,
		      const method_call &wanted)
		: proxy(sdbus::createProxy(bus, service_name(destination),
					   sdbus::ObjectPath(wanted.path))),
		  message(proxy->createMethodCall(interface_name(wanted.interface),
						  method_name(wanted.method)))
	{
		if (wanted.write_arguments)
			wanted.write_arguments(message);
	}

	std::unique_ptr<sdbus::IProxy> proxy;
	sdbus::MethodCall message;
};

/// Keeps a message beyond the library's callback. Version 1 lets only a subclass copy one.
struct kept_message : sdbus::Message {
	explicit kept_message(const sdbus::Message &message) : sdbus::Message(message) {}
};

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
	for (const std::shared_ptr<callback> &due : std::exchange(due_, {}))
		if (const callback action = std::exchange(*due, nullptr))
			action();
}

void bus_connection::call(const std::string &destination, const method_call &wanted)
{
	try {
		const outgoing_call outgoing(*bus_, destination, wanted);
		sdbus::MethodReply reply = outgoing.proxy->callMethod(outgoing.message);

		if (wanted.read_reply)
			wanted.read_reply(reply);
	} catch (const sdbus::Error &error) {
		throw to_call_error(error);
	}
}

pending_call
bus_connection::start_call(const std::string &destination, const method_call &wanted,
			   std::function<void(const std::optional<call_error> &)> on_end)
{
	const auto due = std::make_shared<callback>();
	const auto finish = [read_reply = wanted.read_reply, on_end = std::move(on_end)](
				    kept_message reply, std::optional<sdbus::Error> error) {
		try {
			if (!error && read_reply)
				read_reply(reply);
		} catch (const sdbus::Error &unreadable) {
			error = unreadable;
		}
		on_end(error ? std::optional(to_call_error(*error)) : std::nullopt);
	};
	const auto on_reply = [this, due, finish](const sdbus::MethodReply &reply,
						  const reply_error &error) {
		const auto kept_error = error ? std::optional(*error) : std::nullopt;

		*due = [finish, kept = kept_message(reply), kept_error] {
			finish(kept, kept_error);
		};
		due_.push_back(due);
	};

	return or_bus_error(connection_lost, [&] {
		const auto outgoing = std::make_shared<outgoing_call>(*bus_, destination, wanted);

		send_call(*outgoing->proxy, outgoing->message, on_reply);
		return pending_call([outgoing, due] {
			outgoing->proxy.reset();
			*due = nullptr;
		});
	});
}

subscription bus_connection::subscribe(const std::string &filter, message_handler action)
{
	const auto due = std::make_shared<callback>();
	const auto read = [action = std::move(action)](kept_message signal) {
		try {
			// Another subscriber may have read it.
			signal.rewind(true);
			action(signal);
		} catch (const sdbus::Error &) {
			// It has the wrong arguments.
		}
	};
	const auto on_signal = [this, due, read](const sdbus::Message &signal) {
		*due = [read, kept = kept_message(signal)] { read(kept); };
		due_.push_back(due);
	};

	const auto match = or_bus_error("cannot subscribe to a signal", [&] {
		return std::make_shared<sdbus::Slot>(
			add_match(*bus_, "type='signal'," + filter, on_signal));
	});

	return subscription([match, due] {
		match->reset();
		*due = nullptr;
	});
}

void bus_connection::take_name(const char *name, const char *program)
{
	limit_calls(outgoing_call(*bus_, bus_itself, { path_of_bus, bus_itself, "GetId" }).message);
	or_bus_error(std::string("cannot own ") + name + "; stop any other " + program +
			     ", and check that the bus policy is installed",
		     [&] { bus_->requestName(service_name(name)); });
}

pending_call bus_connection::release_name(const char *name, callback on_end)
{
	const auto write_name = [name](sdbus::Message &message) { message << std::string(name); };

	return start_call(
		bus_itself, { path_of_bus, bus_itself, "ReleaseName", write_name },
		[on_end = std::move(on_end)](const std::optional<call_error> &) { on_end(); });
}

pending_call bus_connection::ping_bus(callback on_end)
{
	return start_call(
		bus_itself, { path_of_bus, bus_itself, "GetId" },
		[on_end = std::move(on_end)](const std::optional<call_error> &) { on_end(); });
}

std::string bus_connection::owner_of(const char *name)
{
	std::string owner;

	try {
		call(bus_itself, { path_of_bus, bus_itself, "GetNameOwner",
				   [&](sdbus::Message &message) { message << std::string(name); },
				   [&](sdbus::Message &reply) { reply >> owner; } });
	} catch (const call_error &error) {
		if (error.name != "org.freedesktop.DBus.Error.NameHasNoOwner")
			throw;
	}
	return owner;
}

/// If systemd has called off an earlier start, the bus goes on waiting for that one, and only adds
/// this request to it. So after a timeout, the bus is asked again.
void bus_connection::start_service(const char *name)
{
	const auto write_name = [name](sdbus::Message &message) {
		message << std::string(name) << std::uint32_t{ 0 };
	};
	const auto on_end = [this, name](const std::optional<call_error> &error) {
		if (error && error->name == "org.freedesktop.DBus.Error.TimedOut")
			start_service(name);
	};

	try {
		service_starts_[name] = start_call(
			bus_itself, { path_of_bus, bus_itself, "StartServiceByName", write_name },
			on_end);
	} catch (const bus_error &) {
		// The bus has gone, and the loop reports that.
	}
}

void bus_connection::manage_objects(const char *path)
{
	object_manager_ = sdbus::createObject(*bus_, sdbus::ObjectPath(path));
	object_manager_->addObjectManager();
}

subscription bus_connection::on_departure(std::function<void(const std::string &)> action)
{
	return on_new_owner("arg2=''",
			    [action = std::move(action)](const std::string &name,
							 const std::string &) { action(name); });
}

subscription
bus_connection::on_new_owner(const std::string &filter,
			     std::function<void(const std::string &, const std::string &)> action)
{
	const std::string rule = "sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',"
				 "member='NameOwnerChanged'," +
				 filter;

	return subscribe(rule, [action = std::move(action)](sdbus::Message &signal) {
		std::string name, old_owner, new_owner;

		// Anyone can send such a signal straight to us, and then no match rule applies.
		if (header_field(signal.getSender()) != bus_itself)
			return;
		signal >> name >> old_owner >> new_owner;
		action(name, new_owner);
	});
}

name_owner::name_owner(bus_connection &bus, const char *name, callback on_change)
{
	const auto note_owner = [this, on_change = std::move(on_change)](const std::string &,
									 const std::string &owner) {
		owner_ = owner;
		if (on_change)
			on_change();
	};

	changes_ = bus.on_new_owner(std::string("arg0='") + name + "'", note_owner);
	owner_ = bus.owner_of(name);
}

void try_send(const callback &send) noexcept
{
	try {
		send();
	} catch (const sdbus::Error &error) {
		if (!means_connection_lost(error))
			log(log_level::warning, error.what());
	}
}

} // namespace tm163x
