// SPDX-License-Identifier: MIT

#include "clients/mqtt/page_calls.hpp"

#include "tm163x/config/bus_names.hpp"

namespace tm163x::mqtt {
namespace {

constexpr std::size_t most_open_calls = 32;
constexpr auto longest_delay = 2s;

} // namespace

/// A call cannot be taken back, and pages that hang would make it when they go on. So it is sent
/// only on the heels of an answer.
void page_calls::start(const std::string &display, const display_command &wanted,
		       const result_handler &on_end)
{
	// A call to their name would start pages that were stopped on purpose.
	const std::string owner = daemon_.bus().owner_of(pages_name);
	const instant too_late = monotonic_now() + longest_delay;

	if (owner.empty() && wanted.verb == command_verb::snooze)
		return;
	if (owner.empty())
		throw bad_request("no pages are running; see: tm163xctl doctor");
	if (open_calls_.size() >= most_open_calls)
		throw limit_exceeded("too many commands wait for the pages; send it again later");

	const auto call = open_calls_.emplace(open_calls_.end());
	const auto finish = [this, call, on_end](const call_result &error) {
		if (error && error->why == cause::not_running)
			on_end(failure(cause::other, "tm163x-pages is stopped or does not answer"));
		else
			on_end(error);
		open_calls_.erase(call);
	};

	*call = daemon_.start_call(owner, calls::ping(), [=, this](const call_result &error) {
		if (error)
			finish(error);
		else if (monotonic_now() > too_late)
			finish(failure(
				cause::other,
				"tm163x-pages was slow to answer, and this would come late"));
		else
			*call = daemon_.start_call(owner, calls::for_command(display, wanted),
						   finish);
	});
}

} // namespace tm163x::mqtt
