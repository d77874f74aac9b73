// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Runs the `on_start` and `on_end` of one page.

#include "clients/actions/action_run.hpp"
#include "clients/actions/hook_order.hpp"
#include "clients/actions/pending_ends.hpp"

namespace tm163x {

class hook_runner {
public:
	hook_runner(action_context &context, const std::string &identity,
		    std::optional<instant> pending_end_of);

	/// A page keeps its identity when it moves in the config, but its number changes.
	void set_hooks(named_action on_start, named_action on_end, bool is_alarm);
	/// If that is the start of an `on_start` which an earlier service had to cut short, that
	/// goes on.
	void set_page_start(std::optional<instant> start);

	/// For a page of which nothing is known just now.
	void keep_page_start() { order_.set_page_start(order_.pending_end_of()); }

	/// Begins the hook that is due, but no `on_start` before @p earliest_start. Returns when to
	/// call it again, unless a run makes progress.
	instant advance(instant earliest_start);
	/// Until when an `on_start` should wait for this page's `on_end`, which might undo its
	/// work.
	instant ending_until() const;
	/// For when the service ends. An `on_end` that has not finished by @p deadline is left to
	/// the next service, as is one that is not due yet. Call it again at that time.
	void stop(instant deadline);
	bool has_runs() const;
	bool has_pending_end() const { return order_.pending_end_of().has_value(); }

private:
	void stop_runs();

	action_context &context_;
	const std::string file_;
	const run_place_file place_file_;
	std::optional<run_place> cut_place_;
	action_cause start_cause_ = action_cause::hook;
	hook_order order_;
	named_action on_start_;
	named_action on_end_;
	std::optional<action_run> start_run_;
	std::optional<action_run> end_run_;
	/// The start that end_run_ is for, and when that run began.
	instant ended_start_{};
	instant end_began_{};
};

} // namespace tm163x
