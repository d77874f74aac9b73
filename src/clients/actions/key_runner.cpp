// SPDX-License-Identifier: MIT
#include "clients/actions/key_runner.hpp"

#include <algorithm>
#include <utility>

#include "clients/actions/pending_ends.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {

namespace {

/// Enough for a quick hand and a slow command.
constexpr std::ptrdiff_t max_waiting_presses = 32;

/// Each step of a variable must be counted.
constexpr std::ptrdiff_t max_waiting_variable_changes = 4096;

bool changes_variable(const action_step &step)
{
	return step.command && step.command->verb == command_verb::change_variable;
}

/// It changes with any edit of the entry.
std::string subject_of(const named_action &action)
{
	std::string subject = action.name;

	for (const action_step &step : action.steps)
		subject += '\n' + step.text;
	return subject;
}

} // namespace

/// A release is wanted however late it comes, as a hook is.
key_runner::running_job::running_job(action_context &context, const job &wanted,
				     const std::optional<run_place_file> &file,
				     const run_place &from)
	: is_release(wanted.is_release),
	  run(context, wanted.action, is_release ? action_cause::hook : action_cause::key,
	      is_release ? std::nullopt : file, from)
{
}

key_runner::key_runner(action_context &context, named_action wanted)
	: context_(context), action_(std::move(wanted)),
	  place_file_(context.folder, subject_of(action_)),
	  release_file_(pending_end_file(checksum(subject_of(action_))))
{
	if (const auto place = place_file_.load(); place && place->content_ends)
		runs_.emplace_back(context_, job{ action_, false }, place_file_, *place);
}

void key_runner::fire(bool is_repeat, const std::optional<named_action> &release)
{
	const bool counts = std::ranges::any_of(action_.steps, changes_variable);
	const bool is_quick = std::ranges::all_of(
		action_.steps, [](const action_step &step) { return step.command.has_value(); });
	const std::ptrdiff_t limit = counts ? max_waiting_variable_changes : max_waiting_presses;
	const bool is_busy = !waiting_.empty() || earliest_start(false) == never;

	if (is_repeat && is_busy && !(counts && is_quick))
		return;
	if (std::ranges::count(waiting_, false, &job::is_release) == limit) {
		log(log_level::warning,
		    fmt::format("{}: a press is dropped, since {} are waiting already",
				action_.name, limit));
		return;
	}

	end_press();
	waiting_.push_back({ action_, false });
	owed_release_ = release;
	if (release) {
		context_.folder.save(release_file_,
				     format_pending_end({ monotonic_now(), *release }));
		has_release_file_ = true;
	}
}

void key_runner::end_press()
{
	if (const auto release = std::exchange(owed_release_, std::nullopt))
		waiting_.push_back({ *release, true });
}

/// A lamp must not be switched off before it is on. But a command may also run until the other one
/// ends it, so neither waits long for the other.
instant key_runner::earliest_start(bool is_release) const
{
	constexpr auto longest_wait_for_other = 1s;
	instant earliest{};

	for (const running_job &each : runs_)
		if (each.run.is_busy())
			earliest =
				std::max(earliest, each.is_release == is_release
							   ? never
							   : each.began + longest_wait_for_other);
	return earliest;
}

instant key_runner::advance()
{
	runs_.remove_if([](const running_job &each) { return each.run.has_ended(); });
	while (!waiting_.empty()) {
		const instant earliest = earliest_start(waiting_.front().is_release);

		if (earliest > monotonic_now())
			return earliest;
		runs_.emplace_back(context_, waiting_.front(), place_file_);
		waiting_.pop_front();
		forget_paid_releases();
	}
	return never;
}

void key_runner::forget_paid_releases()
{
	const bool is_any_owed = owed_release_ || std::ranges::any_of(waiting_, &job::is_release);

	if (!is_any_owed && std::exchange(has_release_file_, false))
		context_.folder.remove(release_file_);
}

void key_runner::stop_presses()
{
	const auto first_press = std::ranges::find(waiting_, false, &job::is_release);

	// A press that has not acted owes nothing.
	if (first_press != waiting_.end())
		owed_release_.reset();
	waiting_.erase(first_press, waiting_.end());
	forget_paid_releases();
	for (running_job &each : runs_)
		if (!each.is_release)
			each.run.stop();
}

/// One that has yet to begin is left in its file.
void key_runner::stop_releases()
{
	waiting_.clear();
	for (running_job &each : runs_)
		each.run.stop();
}

} // namespace tm163x
