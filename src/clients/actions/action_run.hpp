// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One run of an action.

#include "clients/actions/actions.hpp"
#include "clients/actions/run_place.hpp"
#include "clients/client/content_watch.hpp"
#include "clients/client/pages_proxy.hpp"
#include "clients/process/child_process.hpp"
#include "clients/process/child_queue.hpp"

namespace tm163x {

/// What all runs share.
struct action_context {
	daemon_proxy &daemon;
	follower &calls;
	pages_proxy &pages;
	action_failures &failures;
	runtime_folder &folder;
	child_queue &children;
	/// Runs when a run has ended, or has begun to wait for a content. It must destroy no run.
	callback on_progress;
	/// The service is ending, so a run that is cut short leaves its place to the next.
	bool is_stopping = false;
};

/// What has set a run off.
enum class action_cause {
	/// If the daemon is away, a step fails, since it would be wrong if it came late.
	key,
	/// A step waits for the daemon.
	hook,
	/// The same. It must not fall silent, so after a restart it goes on from any step.
	alarm,
};

/// Does the steps of an action one after the other, until one fails.
class action_run {
public:
	/// It begins when the loop next runs, at @p from. While it waits for a content, it keeps
	/// its place in @p file, if there is one. @p context must outlive this.
	action_run(action_context &context, named_action wanted, action_cause cause,
		   std::optional<run_place_file> file = std::nullopt, const run_place &from = {});
	/// A command that still runs is killed.
	~action_run() { context_.calls.withdraw(this); }

	/// Begins no further step. A command that runs gets SIGTERM, and later SIGKILL.
	void stop();
	bool has_ended() const { return stage_ == stage::ended; }
	/// It has not ended, and does more than wait for a content to end.
	bool is_busy() const { return stage_ != stage::ended && stage_ != stage::awaiting_content; }

private:
	enum class stage { calling, awaiting_content, in_command, reading_again, stopping, ended };

	const action_step &step() const { return action_.steps.at(next_step_ - 1); }
	void begin_next_step();
	void go_on() { next_.run_soon(); }
	void fail(const std::string &why);
	void end();

	void keep_place(std::optional<instant> content_ends);
	void forget_place();

	void watch_content(const display_command &command);
	void call(const display_command &command);
	void on_answer(const call_result &error);
	void on_content_end();

	void queue_command();
	void start_command();
	std::string page_chosen_next() const;
	void on_command_end();

	action_context &context_;
	const named_action action_;
	const action_cause cause_;
	const std::optional<run_place_file> file_;
	bool has_kept_place_ = false;
	stage stage_ = stage::calling;
	std::size_t next_step_ = 0;
	timer next_;
	pending_call call_;
	std::optional<content_watch> content_;
	std::optional<child_queue::ticket> ticket_;
	std::optional<child_process> child_;
};

} // namespace tm163x
