// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All that differs between sdbus-c++ 1 and 2. It is a heavy header: include it from sources only.

#include <sdbus-c++/sdbus-c++.h>

namespace tm163x {

#if TM163X_SDBUS_MAJOR >= 2

using service_name = sdbus::ServiceName;
using interface_name = sdbus::InterfaceName;
using method_name = sdbus::MethodName;
using error_name = sdbus::Error::Name;
using property_name = sdbus::PropertyName;
using reply_error = std::optional<sdbus::Error>;

inline bool process_one(sdbus::IConnection &bus)
{
	return bus.processPendingEvent();
}

inline void send_call(sdbus::IProxy &proxy, const sdbus::MethodCall &call,
		      sdbus::async_reply_handler on_reply)
{
	proxy.callMethodAsync(call, std::move(on_reply));
}

inline sdbus::Slot add_match(sdbus::IConnection &bus, const std::string &rule,
			     sdbus::message_handler handler)
{
	return bus.addMatch(rule, std::move(handler), sdbus::return_slot);
}

inline std::string current_caller(const sdbus::IObject &object)
{
	return object.getCurrentlyProcessedMessage().getSender();
}

/// A field of a message's header, such as its interface, which may be missing.
inline std::string header_field(const char *value)
{
	return value ? value : "";
}

#else

using service_name = std::string;
using interface_name = std::string;
using method_name = std::string;
using error_name = std::string;
using property_name = std::string;
using reply_error = const sdbus::Error *;

inline bool process_one(sdbus::IConnection &bus)
{
	return bus.processPendingRequest();
}

inline void send_call(sdbus::IProxy &proxy, const sdbus::MethodCall &call,
		      sdbus::async_reply_handler on_reply)
{
	proxy.callMethod(call, std::move(on_reply));
}

inline sdbus::Slot add_match(sdbus::IConnection &bus, const std::string &rule,
			     sdbus::message_handler handler)
{
	return bus.addMatch(rule, std::move(handler));
}

inline std::string current_caller(const sdbus::IObject &object)
{
	return object.getCurrentlyProcessedMessage()->getSender();
}

inline std::string header_field(std::string value)
{
	return value;
}

#endif

using variant_map = std::map<std::string, sdbus::Variant>;

} // namespace tm163x
