// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts each message that a page wants through the pipeline, and tells when the last is too old.

#include "clients/client/bridge_proxy.hpp"
#include "tm163x/config/page_config.hpp"

namespace tm163x {

class topic_reader {
public:
	/// For a reading that has failed, @p good_until says when the last good one must go.
	using listener = std::function<void(const reading &, instant good_until)>;

	/// @p feeds and @p page must outlive the reader.
	topic_reader(event_loop &loop, feed_fetcher &feeds, const page_config &page,
		     listener on_reading);

	/// The last good message, and any later one. A bridge that has restarted has neither.
	const std::vector<topic_message> &messages() const { return messages_; }
	/// One that is no newer than the last is ignored.
	void take(const topic_message &message);

private:
	void report_too_old();

	const page_config &page_;
	listener on_reading_;
	std::vector<topic_message> messages_;
	bool has_good_message_ = false;
	/// When the last good message is too old. It is in the past if messages have no lifetime.
	instant good_until_{};
	timer expiry_;
	subscription subscription_;
};

} // namespace tm163x
