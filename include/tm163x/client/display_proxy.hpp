// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One display as a client sees it: its methods, and its signals.

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/client/key_relay.hpp"

namespace tm163x {

/// The words that `keys` prints, one for each signal of Keypad1.
inline constexpr std::array<std::string_view, 6> key_event_names{ "pressed", "released",
								  "held",    "repeated",
								  "clicked", "double-clicked" };

/// One display of the daemon. It follows the display through a reload or a restart.
/// The calls that change it run the loop while they wait, so do not make one from a callback.
class display_proxy {
public:
	display_proxy(daemon_proxy &daemon, const std::string &name);
	~display_proxy();

	/// Returns once the chip shows it. @p to_await must be set if await_finish() is to follow.
	void show(const show_request &request, bool to_await = false);
	/// Waits for the content that show() last gave to end, and returns why it did. It carries
	/// on through a restart of the daemon that the content survives.
	std::string await_finish();

	void clear();
	void dismiss(std::uint8_t priority);
	void dismiss_all();
	/// Ends the page that this connection holds in that layer.
	void dismiss_page(std::uint8_t layer);
	void set_brightness(std::uint8_t level);
	void set_power(bool on);
	void follow_schedule();
	void set_indicators(const std::map<std::string, bool> &wanted);
	void pause(std::uint8_t priority, bool paused);
	/// For a simulated display.
	void set_key(std::uint8_t key, bool down);

	/// These run inside the bus library, so they must not throw or call the daemon.
	void on_key(std::function<void(const key_signal &)> action);
	void on_change(const callback &action);
	/// Gives on_key()'s action a release for each key that is down. That happens by itself when
	/// the daemon leaves the bus; this is for when the bus itself has gone.
	void release_keys();

private:
	class proxy;

	std::optional<content_info> content_last_shown();
	bool survives_restart();

	daemon_proxy &daemon_;
	const std::string name_;
	/// What await_finish() looks for after a restart; unset if it cannot be there.
	std::optional<content_info> awaited_;
	/// Whether the daemon has left the bus since the last show(). It may be back.
	bool daemon_left_ = false;
	bool daemon_runs_ = true;
	std::unique_ptr<proxy> proxy_;
	std::vector<bus_handle> subscriptions_;
};

} // namespace tm163x
