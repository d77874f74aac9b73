// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One message from the broker.

#include <string>

namespace tm163x::mqtt {

struct message {
	std::string topic;
	/// A very long one is cut short.
	std::string payload;
	/// The size of the payload as it was sent.
	std::size_t size = 0;
	/// The broker had stored it, and sends it only because the bridge has just subscribed.
	bool is_retained = false;
};

} // namespace tm163x::mqtt
