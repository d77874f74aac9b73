// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Keeps track of which pages have started, through restarts of the pages' service.

#include "clients/client/command_calls.hpp"

namespace tm163x {

class pages_watch {
public:
	/// @p on_news runs from the loop when started() may have changed.
	pages_watch(daemon_proxy &daemon, callback on_news);

	/// Nothing until the pages have said. If they stay away, none has started.
	const std::optional<started_pages> &started() const { return started_; }
	/// The pages' connection, or "". A call to their name would start them if they were
	/// stopped.
	const std::string &owner() const { return owner_; }

private:
	void on_new_owner(const std::string &owner);
	void fetch();
	void on_fetched(const call_result &error);
	void set_started(const started_pages &started);

	daemon_proxy &daemon_;
	const callback on_news_;
	std::string owner_;
	std::optional<started_pages> started_;
	std::optional<started_pages> fetched_;
	bus_handle fetch_;
	/// There was a change while a fetch was open.
	bool must_fetch_again_ = false;
	timer retry_;
	timer absence_;
	bus_handle changes_;
	bus_handle restarts_;
};

} // namespace tm163x
