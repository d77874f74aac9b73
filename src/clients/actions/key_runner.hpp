// SPDX-License-Identifier: MIT
/// @file
/// Runs the action of one entry of `actions`, one press at a time, and any release that a press
/// owes.
#pragma once

#include <deque>
#include <list>

#include "clients/actions/action_run.hpp"

namespace tm163x {

class key_runner {
public:
	/// It takes up a run that an earlier service has left waiting for a content.
	key_runner(action_context &context, named_action wanted);

	/// Its key has done what the entry names. Any @p release is owed from now on, even if the
	/// config changes or this program crashes.
	void fire(bool is_repeat, const std::optional<named_action> &release);
	/// The key is up, or can no longer be heard of.
	void end_press();

	/// Call this after each of those, and when a run has made progress. Returns when to call it
	/// again.
	instant advance();

	/// The first leaves the releases that are owed or running.
	void stop_presses();
	void stop_releases();

	bool has_work() const { return !runs_.empty() || !waiting_.empty() || owed_release_; }
	bool is_for(const named_action &wanted) const
	{
		return wanted.name == action_.name && wanted.steps == action_.steps;
	}

private:
	struct job {
		named_action action;
		bool is_release;
	};

	struct running_job {
		running_job(action_context &context, const job &wanted,
			    const std::optional<run_place_file> &file, const run_place &from = {});

		const bool is_release;
		const instant began = monotonic_now();
		action_run run;
	};

	instant earliest_start(bool is_release) const;
	void forget_paid_releases();

	action_context &context_;
	const named_action action_;
	const run_place_file place_file_;
	/// The next service runs what is in it, as it does a page's pending `on_end`.
	const std::string release_file_;
	bool has_release_file_ = false;
	/// A run that only waits for a content does not hold up the next. So a second press starts
	/// a timer afresh, which ends the first run.
	std::list<running_job> runs_;
	std::deque<job> waiting_;
	/// Set while the key is down.
	std::optional<named_action> owed_release_;
};

} // namespace tm163x
