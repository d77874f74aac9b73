// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The file in which the daemon keeps its state across a restart.

#include "daemon/state/format.hpp"
#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/runtime_folder.hpp"

namespace tm163x {

class state_store {
public:
	/// @p collect gives the state at the moment of each write.
	state_store(event_loop &loop, std::function<saved_state()> collect);

	/// A file that cannot be read gives one warning and an empty state.
	saved_state load() const;
	/// Notes that the state has changed. It is written soon, but at most once a second.
	void touch();
	/// Writes the state now, if it has changed since the last write.
	void flush();

private:
	runtime_folder folder_;
	std::function<saved_state()> collect_;
	timer timer_;
	instant next_write_{};
	bool needs_write_ = false;
};

} // namespace tm163x
