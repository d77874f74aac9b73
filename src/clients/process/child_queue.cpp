// SPDX-License-Identifier: MIT
#include "clients/process/child_queue.hpp"

#include <algorithm>
#include <sys/resource.h>
#include <utility>

#include "clients/process/child_process.hpp"

namespace tm163x {

namespace {

std::size_t most_children()
{
	// A shell and a pipeline of two commands, this many times, fit the unit's TasksMax.
	constexpr rlim_t upper_limit = 64;
	// For the bus, the event loop, and the files that are read without a child.
	constexpr rlim_t reserved_descriptors = 32;
	rlimit descriptors{};

	if (getrlimit(RLIMIT_NOFILE, &descriptors) < 0 ||
	    descriptors.rlim_cur < reserved_descriptors)
		return 1;

	const rlim_t room =
		(descriptors.rlim_cur - reserved_descriptors) / child_process::descriptor_count;

	return static_cast<std::size_t>(std::clamp<rlim_t>(room, 1, upper_limit));
}

} // namespace

child_queue::ticket::ticket(child_queue &queue, callback on_turn)
	: queue_(queue), on_turn_(std::move(on_turn))
{
	queue_.waiting_.push_back(this);
	queue_.next_start_.run_soon();
}

child_queue::ticket::~ticket()
{
	if (has_turn_)
		queue_.running_--;
	else
		queue_.waiting_.remove(this);
	if (!queue_.waiting_.empty())
		queue_.next_start_.run_soon();
}

child_queue::child_queue(event_loop &loop)
	: limit_(most_children()), next_start_(loop, [this] { start_next(); })
{
}

/// One child starts at a time, so that the loop serves its timers and the bus between any two.
void child_queue::start_next()
{
	if (waiting_.empty() || running_ == limit_)
		return;

	ticket &first = *waiting_.front();

	waiting_.pop_front();
	if (!waiting_.empty())
		next_start_.set(monotonic_now());
	running_++;
	first.has_turn_ = true;
	// This may destroy the ticket.
	std::exchange(first.on_turn_, nullptr)();
}

} // namespace tm163x
