// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Logs in on a thread of its own, since a name lookup blocks and cannot be cut short.

#include "clients/mqtt/session.hpp"
#include "tm163x/base/event_loop.hpp"

namespace tm163x::mqtt {

class login_attempt {
public:
	/// @p on_end runs from the loop once take() has its answer. It must destroy this.
	login_attempt(event_loop &loop, login_details login, callback on_end);
	/// This does not wait for the thread, which ends by itself.
	~login_attempt();

	/// Throws broker_failure if the login failed.
	std::unique_ptr<session> take();

private:
	/// What both threads use.
	struct shared_part;

	std::shared_ptr<shared_part> shared_;
	fd_watch end_watch_;
};

} // namespace tm163x::mqtt
