// SPDX-License-Identifier: MIT

#include "clients/actions/action_run.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "clients/actions/grants.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

constexpr auto time_to_terminate = 2s;
/// One slow source must not hold up every key.
constexpr auto longest_wait_for_readings = 3s;

int run_in_child(const std::string &command)
{
	give_up_root("tm163x-actions");
	return become_shell(command);
}

std::string explain_command(const child_result &child)
{
	const std::string words = last_words(child);
	const std::string ending = describe_ending(child.status);
	const std::string advice = advise_grant(child.errors.empty() ? child.output : child.errors);
	const std::string reason = words.empty() ? ending : words + " (" + ending + ')';

	return advice.empty() ? reason : reason + "; " + advice;
}

} // namespace

action_run::action_run(action_context &context, named_action wanted, action_cause cause,
		       std::optional<run_place_file> file, const run_place &from)
	: context_(context), action_(std::move(wanted)), cause_(cause), file_(std::move(file)),
	  has_kept_place_(from.step != 0 || from.content_ends),
	  next_step_(std::min(from.step, action_.steps.size())),
	  next_(context.daemon.loop(), [this] { begin_next_step(); })
{
	const std::optional<display_command> command = next_step_ < action_.steps.size()
							       ? action_.steps[next_step_].command
							       : std::nullopt;

	if (!from.content_ends || !command || !command->waits) {
		go_on();
		return;
	}
	next_step_++;
	stage_ = stage::awaiting_content;
	watch_content(*command);
	if (content_)
		content_->resume(*from.content_ends);
}

void action_run::keep_place(std::optional<instant> content_ends)
{
	if (!file_)
		return;
	file_->save({ next_step_ - 1, content_ends });
	has_kept_place_ = true;
}

void action_run::forget_place()
{
	if (file_ && std::exchange(has_kept_place_, false))
		file_->remove();
}

void action_run::begin_next_step()
{
	call_.reset();
	if (next_step_ == action_.steps.size()) {
		context_.failures.erase(action_.name);
		end();
		return;
	}
	next_step_++;
	if (cause_ == action_cause::alarm)
		keep_place(std::nullopt);
	else
		forget_place();
	if (const auto &command = step().command)
		call(*command);
	else
		queue_command();
}

void action_run::fail(const std::string &why)
{
	const std::string reason =
		fmt::format("{} failed: {}", describe(action_steps{ step() }), why);

	log(log_level::warning, action_.name + ": " + reason);
	context_.failures[action_.name] = reason;
	end();
}

void action_run::end()
{
	stage_ = stage::ended;
	next_.set(never);
	call_.reset();
	content_.reset();
	ticket_.reset();
	if (!context_.is_stopping)
		forget_place();
	context_.calls.withdraw(this);
	context_.on_progress();
}

void action_run::stop()
{
	if (stage_ == stage::in_command && child_) {
		stage_ = stage::stopping;
		child_->terminate(time_to_terminate);
	} else if (stage_ != stage::stopping && stage_ != stage::ended) {
		end();
	}
}

void action_run::watch_content(const display_command &command)
{
	content_.emplace(context_.daemon, step().display, command,
			 /*longest_restart=*/std::nullopt, [this] { on_content_end(); });
}

void action_run::call(const display_command &command)
{
	const auto on_end = [this](const call_result &error) { on_answer(error); };

	stage_ = stage::calling;
	if (command.is_for_pages()) {
		call_ = context_.pages.start(step().display, command, on_end);
		return;
	}
	if (command.waits)
		watch_content(command);
	context_.calls.enqueue(
		{ .display = step().display,
		  .subject = "",
		  .start = context_.calls.to_start(calls::for_command(step().display, command)),
		  .on_end = on_end,
		  .owner = this,
		  .is_transient = cause_ == action_cause::key });
}

void action_run::on_answer(const call_result &error)
{
	// The daemon keeps the change for a chip that is offline, and logs that itself.
	if (error && error->why != cause::offline) {
		fail(error->what());
	} else if (content_) {
		content_->start();
		keep_place(content_->expected_end());
		stage_ = stage::awaiting_content;
		context_.on_progress();
	} else {
		go_on();
	}
}

void action_run::on_content_end()
{
	const std::optional<std::string> reason = content_ ? content_->reason() : std::nullopt;

	content_.reset();
	if (!reason) {
		fail("tm163xd stopped before the content ended");
	} else if (reason == "done" || reason == "timeout") {
		stage_ = stage::calling;
		go_on();
	} else {
		end();
	}
}

void action_run::queue_command()
{
	stage_ = stage::in_command;
	ticket_.emplace(context_.children, [this] { start_command(); });
}

void action_run::start_command()
{
	constexpr child_options options{ .max_output_bytes = 4096, .may_print_more = true };

	try {
		child_.emplace(
			context_.daemon.loop(), [this] { return run_in_child(step().text); },
			options, [this] { on_command_end(); });
	} catch (const std::system_error &error) {
		fail(error.what());
	}
}

/// Empty unless the next step chooses a page of the same display by its name.
std::string action_run::page_chosen_next() const
{
	if (next_step_ == action_.steps.size())
		return "";

	const action_step &next = action_.steps[next_step_];

	if (!next.command || next.display != step().display)
		return "";
	return next.command->page == "next" || next.command->page == "previous"
		       ? ""
		       : next.command->page;
}

void action_run::on_command_end()
{
	const child_result result = child_ ? child_->result() : child_result{};
	const std::string awaited_page = page_chosen_next();

	child_.reset();
	ticket_.reset();
	if (context_.pages.is_running())
		call_ = context_.pages.read_again(step().display, awaited_page,
						  [this](const call_result &) { go_on(); });

	if (stage_ == stage::stopping) {
		end();
	} else if (result.status != 0) {
		fail(explain_command(result));
	} else if (awaited_page.empty() || !call_) {
		begin_next_step();
	} else {
		stage_ = stage::reading_again;
		next_.set(monotonic_now() + longest_wait_for_readings);
	}
}

} // namespace tm163x
