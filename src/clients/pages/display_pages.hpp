// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Runs the pages of one display, by joining their readers and their deck to the daemon.

#include "clients/client/follower.hpp"
#include "clients/pages/page_deck.hpp"
#include "clients/pages/page_log.hpp"
#include "clients/pages/reader.hpp"
#include "clients/pages/topic_reader.hpp"

namespace tm163x {

class display_pages {
public:
	/// @p on_step runs whenever a page may have started or ended.
	display_pages(follower &daemon, source_readers &readers, feed_fetcher &topics,
		      display_config display, std::vector<page_config> pages,
		      const saved_pages &saved, callback on_step);

	/// Call this first, and at each change. @p done is kept until the display shows it.
	void set_variables(const variable_values &values, const completion &done = {});
	/// Starts the `for_ms` of that page again, if it shows.
	void restart_turn(const std::string &identity);
	~display_pages() { daemon_.withdraw(this); }

	/// Sends the daemon each page that is due. Only a change of the clock needs to call this.
	/// @p done is kept until the daemon has answered.
	void step(const completion &done = {});
	/// Sends the pages even if they have not changed.
	void resend();
	/// For `page` and `snooze`. It does nothing, and returns false, if an alarm has started
	/// since the command was @p sent. Throws bad_request.
	bool carry_out(const display_command &command, instant sent, const completion &done);
	instant last_alarm_start() const { return deck_.last_alarm_start(); }
	/// Reads each file and command again. @p done is kept until that page has been read.
	void read_again(const std::string &awaited_page, const completion &done);

	/// Takes off the display whatever @p successor does not replace. That may be null.
	void clear_for(const display_pages *successor);
	/// Ends the readings, so that the pages which take the place of these can share their
	/// sources.
	void stop_reading();
	/// Each page that reads what one of @p old did goes on with its value, which may be the
	/// last for a while.
	void take_readings(display_pages &old);

	bool matches(const display_config &display, const std::vector<page_config> &pages) const;
	const std::string &name() const { return display_.name; }
	/// One for each page.
	std::vector<page_report> reports() const;
	void save(saved_pages &saved) const { deck_.save(saved); }
	/// Adds each page with a hook that has started.
	void list_started(started_pages &started) const;

private:
	/// What is known of one page while it runs.
	struct running_page {
		page_report report;
		page_log log{};
		/// Set if its source is a topic.
		std::unique_ptr<topic_reader> topic{};
		/// What `report` was last made from, for a topic or a variable.
		std::optional<reading> reported{};
		/// The number that the daemon was last asked about, and the warning if it is too
		/// large.
		std::optional<double> checked_number{};
		std::string size_warning{};
	};

	moment now() const;
	void report_reading(std::size_t index, const reading &result);
	void report_changes(std::size_t index);
	void check_size(std::size_t index, double number);
	instant readings_due(instant now);
	queued_call call_for(std::size_t layer, layer_change change);
	queued_call call_for(const std::map<std::string, bool> &leds);
	void send(std::size_t layer, queued_call call);
	void on_sent(std::size_t layer, const call_result &error);
	void resend_refused();

	const display_config display_;
	const std::vector<page_config> configs_;
	follower &daemon_;
	source_readers &readers_;
	const callback on_step_;
	std::vector<running_page> pages_;
	page_deck deck_;
	timer next_step_;
	timer retry_;
	/// Until then, the first step waits for the first readings.
	const instant wait_ends_;
	std::vector<subscription> readings_;
	/// Who waits for the next step, and who for the answer to a layer's call. A newer call may
	/// displace that one, so each is numbered.
	std::vector<completion> awaiting_step_;
	std::map<std::size_t, std::map<std::uint64_t, std::vector<completion>>> awaiting_layers_;
	std::uint64_t last_call_ = 0;
	/// For each layer whose last page the daemon has refused, why. A reason is logged only
	/// once.
	std::map<std::size_t, std::string> refusals_;
};

} // namespace tm163x
