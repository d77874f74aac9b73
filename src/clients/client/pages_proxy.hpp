// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The pages' service as tm163xctl, the actions and the bridge see it.

#include <deque>
#include <list>

#include "clients/client/daemon_proxy.hpp"
#include "clients/client/page_report.hpp"
#include "tm163x/parse/variable.hpp"

namespace tm163x {

/// Each command that it takes must be one that is_for_pages().
class pages_proxy {
public:
	explicit pages_proxy(daemon_proxy &daemon);

	bool is_running() const { return !owner_.is_absent(); }

	/// These three block until the answer, and throw a failure. The first two start the
	/// service.
	void carry_out(const std::string &display, const display_command &command);
	variable_values variables(const std::string &display);
	/// Nothing if the service is not running, which this does not start.
	std::optional<std::vector<page_report>> reports();

	/// As carry_out(), but it returns at once.
	pending_call start(const std::string &display, const display_command &command,
			   result_handler on_end);
	/// The same for a command that someone else has @p sent. It starts no service. Throws
	/// bad_request or limit_exceeded.
	void forward(const std::string &display, const display_command &command, instant sent,
		     const result_handler &on_end);

	/// Has the running service read the display's files and commands again. It answers once the
	/// page called @p awaited_page has been read, or at once if there is none.
	pending_call read_again(const std::string &display, const std::string &awaited_page,
				result_handler on_end);

	/// Starts the `for_ms` of that page again, and waits for nothing.
	void restart_turn(const std::string &display, const std::string &identity);

	/// From now on, started() is kept up to date through restarts of the service, and the loop
	/// runs @p on_change when it may have changed.
	void follow_started(callback on_change);
	/// Nothing until the pages have said. If they stay away, none has started.
	const std::optional<started_pages> &started() const { return started_; }

private:
	call_result explain(const display_command &command, const call_result &error) const;
	void forward_next();
	void on_new_owner();
	void fetch_started();
	void on_fetched(const call_result &error);
	void set_started(const started_pages &started);

	daemon_proxy &daemon_;
	name_owner owner_;
	std::list<pending_call> forwarded_calls_;
	/// The bus limits how many calls may be open, so the others wait here.
	std::deque<std::pair<method_call, result_handler>> unforwarded_;
	pending_call restart_;

	callback on_started_change_;
	std::optional<started_pages> started_;
	std::optional<started_pages> fetched_;
	pending_call fetch_;
	/// There was a change while a fetch was open.
	bool must_fetch_again_ = false;
	timer retry_;
	timer absence_;
	subscription changes_;
};

} // namespace tm163x
