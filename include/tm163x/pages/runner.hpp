// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The main loop of `tm163xctl pages`.

#include "tm163x/base/time_watch.hpp"
#include "tm163x/pages/display_pages.hpp"
#include "tm163x/pages/stop_signals.hpp"

namespace tm163x {

/// The pages of all displays, kept in step with the daemon through its reloads and restarts.
class pages_runner {
public:
	/// @p config_path is empty to use the same config as the daemon.
	pages_runner(bool session, std::string config_path);

	/// Returns when there are no pages. Throws stop_request at a signal that ends the program.
	void run();

private:
	std::vector<page_report> reports() const;
	/// Takes up the daemon's config if that has changed, and has every page sent again.
	void follow_daemon();
	void apply(const config &settings);
	void watch_clock_for(const config &settings);

	daemon_proxy daemon_;
	/// This outlives the displays, so that a second signal cannot leave their children behind.
	const stop_signals stop_signals_;
	reader_context readers_;
	topic_feed topics_;
	const std::string config_path_;
	/// The checksum of the config that the pages come from. Unset until one has been read.
	std::optional<std::string> checksum_;
	std::list<display_pages> displays_;
	/// Set while any page has a `when`.
	std::optional<time_watch> clock_changes_;
	bool daemon_runs_ = true;
	/// The daemon has started, stopped or reloaded since follow_daemon() last ran.
	bool daemon_changed_ = true;
	/// A display has a new reading, its next turn has come, or the clock has been set.
	bool step_due_ = false;
	bool done_ = false;
};

} // namespace tm163x
