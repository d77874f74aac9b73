// SPDX-License-Identifier: MIT

#include "tm163x/bus/call_log.hpp"

#include "tm163x/base/log.hpp"
#include "tm163x/bus/sdbus.hpp"

namespace tm163x {
namespace {

/// A name such as ":1.42" means little once its owner has gone, so the bus is asked for the PID.
std::string describe_sender(const sdbus::Message &call)
{
	std::string name = header_field(call.getSender());

	try {
		return name + " (PID " + std::to_string(call.getCredsPid()) + ')';
	} catch (const sdbus::Error &) {
		// The caller has left without waiting for a reply.
		return name;
	}
}

void log_call(const sdbus::Message &call)
{
	const std::string interface = header_field(call.getInterfaceName());
	std::string method = header_field(call.getMemberName());

	if (!interface.empty())
		method = interface + '.' + method;
	log(log_level::debug, "call from " + describe_sender(call) + ": " + method + " on " +
				      header_field(call.getPath()));
}

} // namespace

bus_handle log_calls(bus_connection &bus)
{
	// sd-bus shows each message to its matches before it looks for an object to handle it.
	return add_match(bus.get(), "type='method_call'", log_call);
}

} // namespace tm163x
