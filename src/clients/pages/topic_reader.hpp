// SPDX-License-Identifier: MIT
/// @file
/// Puts each message that a page wants through the pipeline, and hands it to the page's reading.
#pragma once

#include "clients/client/bridge_proxy.hpp"
#include "clients/pages/page_reading.hpp"

namespace tm163x {

class topic_reader {
public:
	/// @p on_news runs when @p target may have changed. All that is passed by reference must
	/// outlive the reader.
	topic_reader(feed_fetcher &feeds, const page_config &page, page_reading &target,
		     callback on_news);

	/// Takes the messages that @p other has had, through this page's steps.
	void take_over(const topic_reader &other);

	/// The last message, or what has become of it since. It is unset while there is neither.
	std::optional<reading> latest() const;

	/**
	 * Call this before the reading advances. If this program has stalled, a newer message may
	 * be waiting, so the bridge is asked before one counts as too old. Returns until when to
	 * wait for its answer.
	 */
	instant check_before_lapse(instant now);

private:
	void on_feed(const feed_state &feed, instant asked_at);
	void take(const topic_message &message);

	feed_fetcher &feeds_;
	const page_config &page_;
	page_reading &target_;
	const callback on_news_;
	/// The last good message, and any later one. A bridge that has restarted has neither.
	std::vector<topic_message> messages_;
	bool has_good_message_ = false;
	std::optional<reading> latest_;
	/// No message from before this time has been missed.
	instant checked_at_{};
	/// Unset unless check_before_lapse() waits for the bridge.
	std::optional<instant> answer_due_;
	subscription subscription_;
};

} // namespace tm163x
