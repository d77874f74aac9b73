// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The main loop of `tm163xctl pages`.

#include "tm163x/pages/display_pages.hpp"

namespace tm163x {

/// The pages of all displays, kept in step with the daemon through its reloads and restarts.
class pages_runner {
public:
	/// @p config_path is empty to use the same config as the daemon.
	pages_runner(bool session, std::string config_path);

	/// Returns when there are no pages, or at SIGTERM or SIGINT.
	void run();

private:
	std::vector<page_reading> readings() const;
	/// Takes up the daemon's config if that has changed, and has every page sent again.
	void follow_daemon();
	config_file read_config(const daemon_state &daemon) const;
	void apply(const config &settings);

	daemon_proxy daemon_;
	const std::string config_path_;
	/// The checksum of the config that the pages come from. Unset until one has been read.
	std::optional<std::string> checksum_;
	std::list<display_pages> displays_;
	bool daemon_runs_ = true;
	/// The daemon has started, stopped or reloaded since follow_daemon() last ran.
	bool daemon_changed_ = true;
	/// A display has a new reading, or its next turn has come.
	bool step_due_ = false;
	bool done_ = false;
};

} // namespace tm163x
