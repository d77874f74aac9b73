// SPDX-License-Identifier: MIT

#include "clients/pages/topic_reader.hpp"

#include "clients/pages/page_look.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x {

topic_reader::topic_reader(event_loop &loop, feed_fetcher &feeds, const page_config &page,
			   listener on_reading)
	: page_(page), on_reading_(std::move(on_reading)),
	  expiry_(loop, [this] { report_too_old(); }),
	  subscription_(feeds.listen(feed_name(page),
				     [this](const topic_message &message) { take(message); }))
{
}

void topic_reader::take(const topic_message &message)
{
	if (!messages_.empty() && message.arrived <= messages_.back().arrived)
		return;

	const reading result = run_pipeline(page_.steps, message.payload);
	const bool is_good = result.outcome != reading_outcome::failed;

	// After a reload, it may be a message of the page as it was before.
	if (result.is_for_others)
		return;
	messages_.resize(!is_good && has_good_message_ ? 1 : 0);
	messages_.push_back(message);
	has_good_message_ = has_good_message_ || is_good;
	if (page_.message_lifetime) {
		const instant too_old = message.arrived + *page_.message_lifetime;

		if (is_good)
			good_until_ = too_old;
		// A message page must not leave its dashes over the other pages for ever.
		if (is_good || (is_message_page(page_) && good_until_ <= monotonic_now()))
			expiry_.set(too_old);
		// The bridge may have had the message for long before this reader started.
		if (is_good && too_old <= monotonic_now())
			return;
	}
	on_reading_(result, good_until_);
}

/// A message page goes away, and for any other page this is a failure.
void topic_reader::report_too_old()
{
	const std::string problem = fmt::format("no good message within keep_ms, {} ms",
						page_.message_lifetime.value_or(0ms).count());
	const reading failure{ .outcome = reading_outcome::failed, .problem = problem };

	on_reading_(is_message_page(page_) ? reading{ reading_outcome::empty } : failure,
		    good_until_);
}

} // namespace tm163x
