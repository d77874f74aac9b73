// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Runs the action of one entry of `actions`, one press at a time.

#include <list>

#include "clients/actions/action_run.hpp"

namespace tm163x {

class key_runner {
public:
	/// It takes up a run that an earlier service has left waiting for a content.
	key_runner(action_context &context, named_action wanted);

	/// Its key has done what the entry names.
	void fire(bool is_repeat);
	/// Call this when a run has made progress.
	void advance();
	void stop();
	bool has_runs() const { return !runs_.empty(); }
	bool is_for(const named_action &wanted) const
	{
		return wanted.name == action_.name && wanted.steps == action_.steps;
	}

private:
	bool is_busy() const;

	action_context &context_;
	const named_action action_;
	const run_place_file file_;
	/// A run that only waits for a content does not hold up the next. So a second press starts
	/// a timer afresh, which ends the first run.
	std::list<action_run> runs_;
	unsigned waiting_presses_ = 0;
};

} // namespace tm163x
