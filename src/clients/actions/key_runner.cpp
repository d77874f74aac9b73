// SPDX-License-Identifier: MIT

#include "clients/actions/key_runner.hpp"

#include <algorithm>

namespace tm163x {
namespace {

/// Enough for a quick hand, and few enough that a slow command does not go on for long after it.
constexpr unsigned max_waiting_presses = 5;

} // namespace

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
	runs_.emplace_back(context_, action_, action_cause::key);
}

void key_runner::stop()
{
	waiting_presses_ = 0;
	for (action_run &run : runs_)
		run.stop();
}

} // namespace tm163x
