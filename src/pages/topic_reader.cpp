// SPDX-License-Identifier: MIT

#include "tm163x/pages/topic_reader.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {

topic_reader::topic_reader(event_loop &loop, topic_feed &feed, const page_config &page,
			   std::function<void(const reading &)> on_reading)
	: page_(page), on_reading_(std::move(on_reading)),
	  expiry_(loop, [this] { report_too_old(); }),
	  subscription_(feed.listen(page.argument,
				    [this](const topic_message &message) { on_message(message); }))
{
}

void topic_reader::on_message(const topic_message &message)
{
	reading result = run_pipeline(page_, message.payload);

	if (result.outcome == reading_outcome::failed) {
		result.keep_until = good_until_;
	} else if (page_.keep != 0ms) {
		good_until_ = message.arrived + page_.keep;
		expiry_.set(good_until_);
		// The bridge may have had the message for long before this reader started.
		if (good_until_ <= monotonic_now())
			return;
	}
	on_reading_(result);
}

void topic_reader::report_too_old()
{
	on_reading_(
		{ .outcome = reading_outcome::failed,
		  .text = fmt::format("no good message within keep_ms, {} ms", page_.keep.count()),
		  .keep_until = good_until_ });
}

} // namespace tm163x
