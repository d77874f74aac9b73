// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// All that differs between sdbus-c++ 1 and 2. It is a heavy header: include it from sources only.

#include <sdbus-c++/sdbus-c++.h>

namespace tm163x {

#if TM163X_SDBUS_MAJOR >= 2

using service_name = sdbus::ServiceName;
using error_name = sdbus::Error::Name;
using property_name = sdbus::PropertyName;
using reply_error = std::optional<sdbus::Error>;

inline bool process_one(sdbus::IConnection &bus)
{
	return bus.processPendingEvent();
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
using error_name = std::string;
using property_name = std::string;
using reply_error = const sdbus::Error *;

inline bool process_one(sdbus::IConnection &bus)
{
	return bus.processPendingRequest();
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
using content_row = sdbus::Struct<std::uint8_t, std::string, std::string>;
using content_state_row = sdbus::Struct<std::uint8_t, std::uint8_t, bool>;

} // namespace tm163x
