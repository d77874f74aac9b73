// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Shows content and waits for its end, for --wait and --hold.

#include "clients/client/follower.hpp"

namespace tm163x::ctl {

class waiter {
public:
	explicit waiter(daemon_proxy &daemon);

	/// Returns once the chip shows it. Throws a failure.
	void show(const std::string &display, const show_request &request);
	/// Waits for the content that show() last gave that display to end, and returns why it did.
	/// It carries on through a restart of the daemon that the content survives.
	std::string await_end(const std::string &display);

private:
	struct awaited_content {
		unsigned priority = 0;
		/// Until then, a Finished signal is for the content that this one has replaced.
		bool is_shown = false;
		std::optional<std::string> end_reason{};
		/// What to look for after a restart; unset if it cannot be there.
		std::optional<content_info> survivor{};
		/// The daemon has left the bus since. It may be back.
		bool has_lost_daemon = false;
	};

	void on_end(const std::string &path, unsigned priority, const std::string &reason);
	void on_loss(connection_state state);
	std::optional<content_info> content_at(const std::string &display, unsigned priority);
	bool survives_restart(const std::string &display, awaited_content &content);

	daemon_proxy &daemon_;
	/// By the path of their display.
	std::map<std::string, awaited_content> contents_;
	follower follower_;
	bus_handle ends_;
};

} // namespace tm163x::ctl
