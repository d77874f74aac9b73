// SPDX-License-Identifier: MIT
/// @file
/// What the bridge knows of the variables, kept up to date from the pages' signals.
#pragma once

#include <list>

#include "clients/client/daemon_proxy.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x::mqtt {

class variable_mirror {
public:
	/// @p on_change gets the name of a display whose variables may have changed.
	variable_mirror(daemon_proxy &daemon, std::function<void(const std::string &)> on_change);

	/// Fetches those of this config, now and whenever the pages have restarted.
	void follow(const config &settings);

	bool has_any() const { return !displays_.empty(); }

	/// They may be of an older or a newer config than the bridge has.
	const variable_values &values_of(const std::string &display) { return values_[display]; }

private:
	void fetch();
	void take_signal(sdbus::Message &signal);

	daemon_proxy &daemon_;
	const std::function<void(const std::string &)> on_change_;
	std::vector<std::string> displays_;
	std::map<std::string, variable_values> values_;
	std::list<pending_call> fetches_;
	name_owner pages_;
	subscription changes_;
};

} // namespace tm163x::mqtt
