// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A D-Bus connection in an event loop, without the bus library's heavy headers.

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/scope_exit.hpp"

namespace sdbus {
class IConnection;
class IObject;
class Message;
} // namespace sdbus

namespace tm163x {

/// The bus cannot be reached, or has gone.
struct bus_error : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/// A call has failed, with the D-Bus error of this name.
struct call_error : std::runtime_error {
	call_error(std::string error, const std::string &message)
		: std::runtime_error(message), name(std::move(error))
	{
	}

	std::string name;
};

/// An object that is on the bus for as long as it lives.
class bus_object {
public:
	virtual ~bus_object() = default;
};

using message_handler = std::function<void(sdbus::Message &)>;

/// All of a call but where it goes.
struct method_call {
	std::string path;
	const char *interface;
	const char *method;
	message_handler write_arguments{};
	message_handler read_reply{};
};

/// A bus connection that an event loop serves. Losing the bus throws bus_error. Its callbacks run
/// from the loop and outside the bus library, so they may throw, call, and drop their own handle.
class bus_connection {
public:
	bus_connection(event_loop &loop, bool session);
	~bus_connection();

	sdbus::IConnection &get() { return *bus_; }

	/// Blocks until the answer, and does not run the loop. Throws call_error.
	void call(const std::string &destination, const method_call &wanted);
	/// Returns at once. @p on_end runs at the answer, unless the result has been dropped by
	/// then.
	pending_call start_call(const std::string &destination, const method_call &wanted,
				std::function<void(const std::optional<call_error> &)> on_end);
	/// Gives @p action each signal that matches @p filter, such as "member='Finished'". Anyone
	/// can send a signal straight to us, so one that it cannot read is dropped.
	subscription subscribe(const std::string &filter, message_handler action);

	/// @p program is what else might have the name, for the message. From now on, a call with a
	/// text, an array or a dictionary that is too large is refused.
	void take_name(const char *name, const char *program);
	/// @p on_end runs after each message that came while the name was still ours.
	pending_call release_name(const char *name, callback on_end);
	/// @p on_end runs after each message that the bus has for us by now.
	pending_call ping_bus(callback on_end);

	/// The connection that has @p name, such as ":1.42", or "" if none has. It starts nothing.
	std::string owner_of(const char *name);
	/// Asks the bus to start whatever has @p name, unless that runs. It waits for nothing.
	void start_service(const char *name);
	/// Puts an ObjectManager at @p path, without which objects below it cannot be announced.
	void manage_objects(const char *path);

	/// Calls @p action with each name that leaves the bus.
	subscription on_departure(std::function<void(const std::string &)> action);

private:
	friend class name_owner;

	void process();
	subscription
	on_new_owner(const std::string &filter,
		     std::function<void(const std::string &name, const std::string &owner)> action);

	std::unique_ptr<sdbus::IConnection> bus_;
	std::unique_ptr<sdbus::IObject> object_manager_;
	fd_watch socket_;
	timer timeout_;
	/// What the message in hand is to set off, once the library has returned. Each is emptied
	/// if its handle is dropped.
	std::vector<std::shared_ptr<callback>> due_;
	/// The last request for each service, by its name.
	std::map<std::string, pending_call> service_starts_;
};

/// Follows which connection has a name. A call to that connection, unlike one to the name, cannot
/// start a service that was stopped on purpose.
class name_owner {
public:
	/// @p on_change may be empty. It runs from the loop, and not for the present owner.
	name_owner(bus_connection &bus, const char *name, callback on_change = {});
	name_owner(const name_owner &) = delete;
	name_owner &operator=(const name_owner &) = delete;

	/// Such as ":1.42", or "" while none has the name.
	const std::string &get() const { return owner_; }
	bool is_absent() const { return owner_.empty(); }

private:
	std::string owner_;
	subscription changes_;
};

/// Sends a signal or a reply, and never throws. If the bus has gone, the loop reports that.
void try_send(const callback &send) noexcept;

} // namespace tm163x
