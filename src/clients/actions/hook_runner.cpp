// SPDX-License-Identifier: MIT

#include "clients/actions/hook_runner.hpp"

#include <algorithm>

namespace tm163x {

void hook_runner::set_hooks(named_action on_start, named_action on_end)
{
	on_start_ = std::move(on_start);
	on_end_ = std::move(on_end);
}

instant hook_runner::ending_until() const
{
	// A command has no time limit, but an alarm must not stay silent for it.
	constexpr auto longest_wait = 5s;

	if (has_pending_end() && order_.due_at() != never)
		return never;
	return end_run_ && end_run_->is_busy() ? end_began_ + longest_wait : instant{};
}

instant hook_runner::advance(instant earliest_start)
{
	const instant now = monotonic_now();
	instant due = order_.due_at();

	if (order_.next() == hook_kind::on_start)
		due = std::max({ due, earliest_start, ending_until() });
	if (now < due)
		return due;

	// What is left of the hook before ends first, but an `on_end` may go on waiting for a
	// content.
	if (order_.next() == hook_kind::on_end || (end_run_ && end_run_->is_busy())) {
		stop_runs();
		if (has_runs())
			return never;
	}

	// Each is saved before it runs, so that a crash cannot make it run twice.
	if (const auto start = order_.pending_end_of()) {
		ended_start_ = *start;
		end_began_ = now;
		order_.begin(now);
		file_.remove();
		end_run_.emplace(context_, on_end_, action_cause::hook);
	} else {
		order_.begin(now);
		file_.save(format_pending_end({ order_.pending_end_of().value_or(now), on_end_ }));
		start_run_.emplace(context_, on_start_, action_cause::hook);
	}
	return order_.due_at();
}

void hook_runner::stop(instant deadline)
{
	if (end_run_ && end_run_->is_busy() && !has_pending_end()) {
		if (monotonic_now() < deadline)
			return;
		file_.save(format_pending_end({ ended_start_, on_end_ }));
	}
	stop_runs();
}

void hook_runner::stop_runs()
{
	if (start_run_)
		start_run_->stop();
	if (end_run_)
		end_run_->stop();
}

bool hook_runner::has_runs() const
{
	return (start_run_ && !start_run_->has_ended()) || (end_run_ && !end_run_->has_ended());
}

} // namespace tm163x
