// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What every service beside the daemon has: a name on the bus, the watchdog, a follower, the
/// config that the daemon has accepted, and a way to leave.

#include "clients/client/follower.hpp"
#include "tm163x/base/runtime_folder.hpp"
#include "tm163x/base/stop_signals.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/config/service_flags.hpp"

namespace tm163x {

/// A service says what it does with a config, by overriding apply(). The daemon has the bus start
/// it whenever the config needs it, and it leaves by itself when the config no longer does.
class client_service {
public:
	virtual ~client_service() = default;

	/// Returns when the config has no work for it, or at a signal that ends the program.
	void run();

protected:
	struct service_identity {
		const char *bus_name;
		/// For messages.
		const char *program;
		/// Set if it must know of a hung daemon even when it has no call to make.
		std::optional<milliseconds> heartbeat{};
		/// Like any command, it starts a daemon that is not there, or else fails.
		bool needs_daemon = true;
	};

	client_service(const service_identity &self, service_options options);

	/// Applies a config that the daemon has accepted. Returns false if that has no work for
	/// it.
	virtual bool apply(const config &settings) = 0;
	/// The daemon is new, has reloaded, or answers again. This follows any apply().
	virtual void on_daemon_answer(const std::vector<display_state> &displays) = 0;
	virtual void on_daemon_loss(connection_state /*state*/) {}
	virtual void on_leaving() {}

	/// For a service whose apply() has returned true only so that it could end its old work.
	void leave_unless_reloaded();

	/// That of the config in use. It is unset before the first apply().
	const std::optional<std::string> &config_checksum() const { return checksum_; }
	/// Why apply() has not been called yet.
	const std::string &waiting_reason() const { return waiting_reason_; }

	daemon_proxy daemon_;
	follower follower_;
	runtime_folder folder_;

private:
	enum class stage {
		/// It has had no config yet.
		starting,
		serving,
		/// The config has no work. Ending the old work may have taken seconds, so the
		/// daemon is asked once more.
		idle,
		/// It is giving up its name.
		leaving,
		gone,
	};

	void on_answer(const daemon_state &daemon, const std::vector<display_state> &displays);
	void on_loss(connection_state state);
	void load_and_apply(const daemon_state &daemon);
	void leave();

	const service_identity self_;
	const std::string config_path_;
	/// This outlives all that a service adds, so that a second signal cannot cut its end short.
	const stop_signals stop_signals_;
	stage stage_ = stage::starting;
	std::optional<std::string> checksum_;
	std::string waiting_reason_;
	pending_call name_release_;
};

} // namespace tm163x
