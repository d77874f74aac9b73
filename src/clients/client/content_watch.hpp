// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Waits for a content to end, for --wait and --hold in tm163xctl and in actions.

#include "clients/client/daemon_proxy.hpp"

namespace tm163x {

/// Make this before the call that shows the content. It carries on through a restart of the daemon
/// that the content survives.
class content_watch {
public:
	/// @p longest_restart is how long the daemon may stay away, if not for ever. @p on_end may
	/// be empty, and may destroy this.
	content_watch(daemon_proxy &daemon, const std::string &display,
		      const display_command &shown, std::optional<milliseconds> longest_restart,
		      callback on_end = {});

	/// Call this at the answer. Until then, a Finished signal is for the content that was
	/// replaced.
	void start();

	/// When a countdown runs out if nobody pauses it, counted from now; `never` for other
	/// content.
	instant expected_end() const;

	/// In place of start(), for a content that an earlier program has shown. If it has gone, it
	/// counts as done only if its @p expected end has just come.
	void resume(instant expected);

	bool has_ended() const { return stage_ == stage::ended; }
	/// That of the Finished signal. There is none if the content was lost with the daemon.
	const std::optional<std::string> &reason() const { return reason_; }

private:
	enum class stage { showing, waiting, ended };

	void on_new_owner();
	void read_content(const std::function<void(const std::optional<content_info> &)> &on_read);
	void end(std::optional<std::string> reason);

	daemon_proxy &daemon_;
	display_state display_;
	const unsigned priority_;
	const content_kind *const kind_;
	const double value_;
	/// Held content does not survive a restart.
	const bool is_held_;
	const std::optional<milliseconds> longest_restart_;
	const callback on_end_;
	stage stage_ = stage::showing;
	std::optional<std::string> reason_;
	/// What to look for after a restart, once it has been read.
	std::optional<content_info> content_;
	name_owner owner_;
	subscription ends_;
	pending_call reading_;
	timer lost_;
};

} // namespace tm163x
