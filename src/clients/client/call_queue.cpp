// SPDX-License-Identifier: MIT

#include "clients/client/call_queue.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/request.hpp"

namespace tm163x {

std::list<queued_call>::iterator call_queue::find_like(const queued_call &wanted)
{
	return std::find_if(waiting_.begin(), waiting_.end(), [&](const queued_call &each) {
		return !wanted.subject.empty() && each.display == wanted.display &&
		       each.subject == wanted.subject;
	});
}

void call_queue::push(queued_call wanted, std::size_t limit)
{
	if (const auto displaced = find_like(wanted); displaced != waiting_.end())
		waiting_.erase(displaced);
	if (waiting_.size() >= limit)
		throw limit_exceeded(
			fmt::format("{} commands are waiting already; send it again later", limit));
	waiting_.push_back(std::move(wanted));
}

void call_queue::withdraw(const void *owner)
{
	waiting_.remove_if([&](const queued_call &each) { return each.owner == owner; });
	if (open_ && open_->owner == owner)
		open_ = queued_call{};
}

void call_queue::fail_waiting(const std::function<bool(const queued_call &)> &is_affected,
			      const failure &reason)
{
	std::vector<queued_call> failed;

	// They are all taken out first, since what runs at their end may push others.
	std::copy_if(waiting_.begin(), waiting_.end(), std::back_inserter(failed), is_affected);
	waiting_.remove_if(is_affected);
	for (const queued_call &each : failed)
		if (each.on_end)
			each.on_end(reason);
}

std::set<std::string> call_queue::subjects(const std::string &display) const
{
	std::set<std::string> found;

	for (const queued_call &each : waiting_)
		if (each.display == display)
			found.insert(each.subject);
	if (open_ && open_->display == display)
		found.insert(open_->subject);
	return found;
}

const queued_call *call_queue::next() const
{
	return open_ || waiting_.empty() ? nullptr : &waiting_.front();
}

void call_queue::start_next(const result_handler &on_result)
{
	const queued_call &started = open_.emplace(std::move(waiting_.front()));

	waiting_.pop_front();
	answer_ = started.start(on_result);
}

queued_call call_queue::close_open_call()
{
	answer_.reset();
	return std::exchange(open_, std::nullopt).value();
}

void call_queue::finish(const call_result &result)
{
	const queued_call ended = close_open_call();

	if (ended.on_end)
		ended.on_end(result);
}

void call_queue::put_back()
{
	queued_call wanted = close_open_call();
	const bool was_withdrawn = !wanted.start;

	if (!was_withdrawn && find_like(wanted) == waiting_.end())
		waiting_.push_front(std::move(wanted));
}

} // namespace tm163x
