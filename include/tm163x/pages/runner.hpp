// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/pages/display_pages.hpp"

namespace tm163x {

/// The pages of all displays, kept in step with the daemon through its reloads and restarts.
class pages_runner {
public:
	/// @p config_path is empty for the daemon's own.
	pages_runner(bool session, std::string config_path);

	/// Returns when there are no pages, or at SIGTERM or SIGINT.
	void run();

private:
	std::vector<page_reading> readings() const;
	void follow_daemon();
	config_file read_config(const daemon_state &daemon) const;
	void apply(const config &settings);

	daemon_proxy daemon_;
	const std::string config_path_;
	/// That of the config that the pages are from.
	std::optional<std::string> checksum_;
	std::list<display_pages> displays_;
	bool daemon_runs_ = true, daemon_changed_ = true, due_ = false, done_ = false;
};

} // namespace tm163x
