// SPDX-License-Identifier: MIT

#include "clients/actions/hook_runner.hpp"

#include <algorithm>

namespace tm163x {

hook_runner::hook_runner(action_context &context, const std::string &identity,
			 std::optional<instant> pending_end_of)
	: context_(context), file_(pending_end_file(identity)),
	  place_file_(context.folder, identity), order_(pending_end_of)
{
	if (pending_end_of)
		cut_place_ = place_file_.load();
}

void hook_runner::set_page_start(std::optional<instant> start)
{
	order_.set_page_start(start);
	if (cut_place_ && start == order_.pending_end_of())
		start_run_.emplace(context_, on_start_, start_cause_, place_file_, *cut_place_);
	cut_place_.reset();
}

void hook_runner::set_hooks(named_action on_start, named_action on_end, bool is_alarm)
{
	start_cause_ = is_alarm ? action_cause::alarm : action_cause::hook;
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
		context_.folder.remove(file_);
		place_file_.remove();
		end_run_.emplace(context_, on_end_, action_cause::hook);
	} else {
		order_.begin(now);
		context_.folder.save(
			file_,
			format_pending_end({ order_.pending_end_of().value_or(now), on_end_ }));
		start_run_.emplace(context_, on_start_, start_cause_, place_file_);
	}
	return order_.due_at();
}

void hook_runner::stop(instant deadline)
{
	if (end_run_ && end_run_->is_busy() && !has_pending_end()) {
		if (monotonic_now() < deadline)
			return;
		context_.folder.save(file_, format_pending_end({ ended_start_, on_end_ }));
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
