// SPDX-License-Identifier: MIT
#include "clients/pages/topic_reader.hpp"

namespace tm163x {

topic_reader::topic_reader(feed_fetcher &feeds, const page_config &page, page_reading &target,
			   callback on_news)
	: feeds_(feeds), page_(page), target_(target), on_news_(std::move(on_news)),
	  latest_(target.save().value),
	  subscription_(
		  feeds.listen(feed_name(page), [this](const feed_state &feed, instant asked_at) {
			  on_feed(feed, asked_at);
		  }))
{
	if (!page.has_shared_subscription())
		return;
	latest_ = { .problem = "a shared subscription would take messages away from its other "
			       "clients; write only the topic that comes after the group" };
	target_.take(*latest_, monotonic_now());
}

void topic_reader::take_over(const topic_reader &other)
{
	for (const topic_message &message : other.messages_)
		take(message);
}

void topic_reader::on_feed(const feed_state &feed, instant asked_at)
{
	for (const topic_message &message : feed.messages)
		take(message);
	target_.set_broker_away(!feed.is_connected, monotonic_now());
	checked_at_ = asked_at;
	answer_due_.reset();
	on_news_();
}

/// One that is no newer than the last is ignored.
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
	latest_ = result;
	target_.take(result, message.arrived);
}

std::optional<reading> topic_reader::latest() const
{
	std::optional<reading> lapse = target_.lapse();

	return lapse ? lapse : latest_;
}

instant topic_reader::check_before_lapse(instant now)
{
	constexpr auto longest_wait = 500ms;
	const instant lapses_at = target_.deadline();

	if (now < lapses_at || checked_at_ >= lapses_at)
		return {};
	if (!answer_due_) {
		answer_due_ = now + longest_wait;
		feeds_.want(feed_name(page_));
	}
	return *answer_due_;
}

} // namespace tm163x
