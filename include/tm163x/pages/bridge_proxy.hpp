// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// tm163x-mqtt as the pages and `doctor` see it. Only the bridge talks to the broker.

#include "tm163x/client/daemon_proxy.hpp"

namespace tm163x {

struct bridge_status {
	bool is_connected = false;
	/// Where it is connected, or why it is not and what to do.
	std::string detail;
};

/// Nothing if the bridge is not running, which this does not start. Throws a failure.
std::optional<bridge_status> ask_bridge(daemon_proxy &daemon);

struct topic_message {
	std::string payload;
	instant arrived;
};

/// Gets the messages of topics from the bridge. It follows the bridge through restarts, and never
/// waits for it.
class topic_feed {
public:
	using listener = std::function<void(const topic_message &)>;

	explicit topic_feed(daemon_proxy &daemon);
	~topic_feed();

	/// For as long as the result lives, the loop gives @p action the last messages of @p topic
	/// and each later one. In a flood, some are skipped. The result must not outlive this.
	bus_handle listen(const std::string &topic, listener action);

private:
	class connection;

	daemon_proxy &daemon_;
	/// It is made for the first listener, so that it costs nothing without one.
	std::unique_ptr<connection> connection_;
};

} // namespace tm163x
