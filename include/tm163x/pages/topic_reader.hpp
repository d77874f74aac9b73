// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Puts each message on a page's topic through the pipeline, and tells when the last is too old.

#include "tm163x/pages/bridge_proxy.hpp"
#include "tm163x/pages/pipeline.hpp"

namespace tm163x {

class topic_reader {
public:
	/// @p feed and @p page must outlive the reader.
	topic_reader(event_loop &loop, topic_feed &feed, const page_config &page,
		     std::function<void(const reading &)> on_reading);

private:
	void on_message(const topic_message &message);
	void report_too_old();

	const page_config &page_;
	std::function<void(const reading &)> on_reading_;
	/// When the last good message is older than `keep`. It is in the past if `keep` is 0.
	instant good_until_{};
	timer expiry_;
	bus_handle subscription_;
};

} // namespace tm163x
