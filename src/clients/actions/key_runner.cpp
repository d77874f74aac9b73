// SPDX-License-Identifier: MIT

#include "clients/actions/key_runner.hpp"

#include <algorithm>

namespace tm163x {
namespace {

/// Enough for a quick hand, and few enough that a slow command does not go on for long after it.
constexpr unsigned max_waiting_presses = 5;

/// It changes with any edit of the entry.
std::string subject_of(const named_action &action)
{
	std::string subject = action.name;

	for (const action_step &step : action.steps)
		subject += '\n' + step.text;
	return subject;
}

} // namespace

key_runner::key_runner(action_context &context, named_action wanted)
	: context_(context), action_(std::move(wanted)), file_(context.folder, subject_of(action_))
{
	if (const auto place = file_.load(); place && place->content_ends)
		runs_.emplace_back(context_, action_, action_cause::key, file_, *place);
}

bool key_runner::is_busy() const
{
	return std::any_of(runs_.begin(), runs_.end(),
			   [](const action_run &run) { return run.is_busy(); });
}

void key_runner::fire(bool is_repeat)
{
	if (is_repeat && is_busy())
		return;
	waiting_presses_ = std::min(waiting_presses_ + 1, max_waiting_presses);
	advance();
}

void key_runner::advance()
{
	runs_.remove_if([](const action_run &run) { return run.has_ended(); });
	if (waiting_presses_ == 0 || is_busy())
		return;
	waiting_presses_--;
	runs_.emplace_back(context_, action_, action_cause::key, file_);
}

void key_runner::stop()
{
	waiting_presses_ = 0;
	for (action_run &run : runs_)
		run.stop();
}

} // namespace tm163x
