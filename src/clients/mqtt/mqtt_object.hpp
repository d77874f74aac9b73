// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the bridge, for the pages and `doctor`.

#include "clients/mqtt/page_feeds.hpp"

namespace tm163x::mqtt {

class mqtt_object {
public:
	/// @p feeds must outlive this.
	mqtt_object(bus_connection &bus, page_feeds &feeds, std::function<bridge_status()> status);
	~mqtt_object();

	/// Announces whatever has something new to be fetched.
	void announce_news();

private:
	class adaptor;

	std::unique_ptr<adaptor> adaptor_;
};

} // namespace tm163x::mqtt
