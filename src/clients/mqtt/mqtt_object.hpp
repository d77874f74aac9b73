// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus object of the bridge, for the pages and `doctor`.

#include "clients/mqtt/page_feeds.hpp"

namespace tm163x::mqtt {

class exported_bridge : public bus_object {
public:
	/// Announces whatever has something new to be fetched.
	virtual void announce_news() = 0;
};

/// @p feeds must outlive the result.
std::unique_ptr<exported_bridge> export_bridge(bus_connection &bus, page_feeds &feeds,
					       std::function<bridge_status()> status);

} // namespace tm163x::mqtt
