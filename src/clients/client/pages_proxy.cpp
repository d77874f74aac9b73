// SPDX-License-Identifier: MIT

#include "clients/client/pages_proxy.hpp"

#include <algorithm>
#include <utility>

#include "clients/client/calls.hpp"
#include "clients/client/rows.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

constexpr std::size_t most_forwarded_calls = 32;
/// Each step of a variable must be counted.
constexpr std::size_t most_waiting_changes = 4096;
/// A crash or an upgrade of the pages ends no page. But an alarm's sound must not play for ever if
/// they are stopped.
constexpr auto longest_absence = 10s;

method_call call_for(const std::string &display, const display_command &command, instant sent)
{
	const auto write = [=](sdbus::Message &call) {
		call << display << (command.verb == command_verb::snooze)
		     << valid_utf8(command.page)
		     << static_cast<std::uint32_t>(command.snooze_time.count()) << to_usec(sent);
	};

	const auto write_change = [=](sdbus::Message &call) {
		call << display << valid_utf8(command.variable) << valid_utf8(command.change);
	};

	if (command.verb == command_verb::change_variable)
		return { pages_path, pages_name, "ChangeVariable", write_change };
	return { pages_path, pages_private_interface, "CarryOut", write };
}

/// It gives nothing while the service has no config.
std::optional<started_pages> read_started(sdbus::Message &reply)
{
	bool is_known = false;
	std::map<std::string, std::uint64_t> rows;
	started_pages pages;

	reply >> is_known >> rows;
	for (const auto &[identity, usec] : rows)
		pages[identity] =
			usec == 0 ? std::nullopt : std::optional(instant(microseconds(usec)));
	return is_known ? std::optional(pages) : std::nullopt;
}

std::vector<step_note> to_notes(const std::vector<note_row> &rows)
{
	std::vector<step_note> notes;

	notes.reserve(rows.size());
	for (const auto &row : rows)
		notes.push_back({ std::get<0>(row), std::get<1>(row) });
	return notes;
}

page_report to_report(const page_row &row)
{
	return { .display = std::get<0>(row),
		 .page = std::get<1>(row),
		 .state = enum_called<page_state>(page_state_names, std::get<2>(row)),
		 .last_reading = enum_called<reading_state>(reading_state_names, std::get<3>(row))
					 .value_or(reading_state::failed),
		 .detail = std::get<4>(row),
		 .steps = to_notes(std::get<5>(row)),
		 .warnings = to_notes(std::get<6>(row)) };
}

} // namespace

pages_proxy::pages_proxy(daemon_proxy &daemon)
	: daemon_(daemon), owner_(daemon.bus(), pages_name, [this] { on_new_owner(); }),
	  retry_(daemon.loop(), [this] { fetch_started(); }),
	  absence_(daemon.loop(), [this] { set_started({}); })
{
}

/// What @p error means for @p command. It may be no failure at all.
call_result pages_proxy::explain(const display_command &command, const call_result &error) const
{
	if (!error || error->why != cause::not_running)
		return error;
	// The call may have started or outlived the service, with no turn of the loop since.
	if (!daemon_.bus().owner_of(pages_name).empty())
		return failure(
			error->why,
			"tm163x-pages does not answer; run: sudo systemctl restart tm163x-pages");
	// With no pages, there is no alarm to end.
	if (command.verb == command_verb::snooze)
		return std::nullopt;
	if (daemon_.is_on_session_bus())
		return failure(error->why,
			       "nothing runs the pages; run: tm163xctl --session pages");
	return failure(error->why,
		       "tm163x-pages is not running; run: sudo systemctl start tm163x-pages");
}

void pages_proxy::carry_out(const std::string &display, const display_command &command)
{
	try {
		daemon_.call(call_for(display, command, monotonic_now()), pages_name);
	} catch (const failure &error) {
		if (const call_result meaning = explain(command, error))
			throw failure(*meaning);
	}
}

variable_values pages_proxy::variables(const std::string &display)
{
	variable_values values;

	try {
		daemon_.call(calls::get_variables(display, values), pages_name);
	} catch (const failure &error) {
		throw failure(explain({ command_verb::change_variable }, error).value_or(error));
	}
	return values;
}

std::optional<std::vector<page_report>> pages_proxy::reports()
{
	std::vector<page_row> rows;
	std::vector<page_report> reports;
	const auto read = [&](sdbus::Message &reply) { reply >> rows; };

	if (!is_running())
		return std::nullopt;
	daemon_.call({ pages_path, pages_name, "GetPages", nullptr, read }, pages_name);
	std::transform(rows.begin(), rows.end(), std::back_inserter(reports), to_report);
	return reports;
}

pending_call pages_proxy::start(const std::string &display, const display_command &command,
				result_handler on_end)
{
	return daemon_.start_call(
		pages_name, call_for(display, command, monotonic_now()),
		[this, command, on_end = std::move(on_end)](const call_result &error) {
			on_end(explain(command, error));
		});
}

void pages_proxy::forward(const std::string &display, const display_command &command, instant sent,
			  const result_handler &on_end)
{
	if (!is_running() && command.verb == command_verb::snooze)
		return;
	if (!is_running())
		throw bad_request("no pages are running; see: tm163xctl doctor");
	if (unforwarded_.size() >= (command.verb == command_verb::change_variable
					    ? most_waiting_changes
					    : most_forwarded_calls))
		throw limit_exceeded("too many commands wait for the pages; send it again later");
	unforwarded_.emplace_back(call_for(display, command, sent), on_end);
	forward_next();
}

void pages_proxy::forward_next()
{
	if (!is_running())
		for (const auto &[call, on_end] : std::exchange(unforwarded_, {}))
			on_end(failure(cause::other, "tm163x-pages is stopped"));
	if (unforwarded_.empty() || forwarded_calls_.size() == most_forwarded_calls)
		return;

	const auto call = forwarded_calls_.emplace(forwarded_calls_.end());
	const auto finish = [this, call,
			     on_end = unforwarded_.front().second](const call_result &error) {
		if (error && error->why == cause::not_running)
			on_end(failure(cause::other, "tm163x-pages is stopped or does not answer"));
		else
			on_end(error);
		forwarded_calls_.erase(call);
		forward_next();
	};

	*call = daemon_.start_call(owner_.get(), unforwarded_.front().first, finish);
	unforwarded_.pop_front();
}

void pages_proxy::restart_turn(const std::string &display, const std::string &identity)
{
	const auto write = [=](sdbus::Message &call) { call << display << identity; };

	if (is_running())
		restart_ = daemon_.start_call(
			owner_.get(), { pages_path, pages_private_interface, "RestartTurn", write },
			[](const call_result &) {});
}

pending_call pages_proxy::read_again(const std::string &display, const std::string &awaited_page,
				     result_handler on_end)
{
	const auto write = [=](sdbus::Message &call) { call << display << awaited_page; };

	return daemon_.start_call(owner_.get(),
				  { pages_path, pages_private_interface, "ReadAgain", write },
				  std::move(on_end));
}

void pages_proxy::follow_started(callback on_change)
{
	const std::string filter = fmt::format("sender='{}',member='StartedChanged'", pages_name);

	on_started_change_ = std::move(on_change);
	changes_ = daemon_.bus().subscribe(filter, [this](sdbus::Message &) { fetch_started(); });
	on_new_owner();
}

void pages_proxy::on_new_owner()
{
	if (!on_started_change_)
		return;
	fetch_.reset();
	absence_.set(monotonic_now() + longest_absence);
	fetch_started();
}

void pages_proxy::fetch_started()
{
	const auto read = [this](sdbus::Message &reply) { fetched_ = read_started(reply); };

	must_fetch_again_ = static_cast<bool>(fetch_);
	if (fetch_ || !is_running())
		return;
	fetch_ = daemon_.start_call(
		owner_.get(), { pages_path, pages_private_interface, "GetStarted", nullptr, read },
		[this](const call_result &error) { on_fetched(error); });
}

void pages_proxy::on_fetched(const call_result &error)
{
	fetch_.reset();
	if (error) {
		retry_.set(monotonic_now() + 1s);
		return;
	}
	if (fetched_) {
		absence_.set(never);
		set_started(*fetched_);
	}
	if (must_fetch_again_)
		fetch_started();
}

void pages_proxy::set_started(const started_pages &started)
{
	started_ = started;
	on_started_change_();
}

} // namespace tm163x
