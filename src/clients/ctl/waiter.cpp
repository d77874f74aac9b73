// SPDX-License-Identifier: MIT

#include "clients/ctl/waiter.hpp"

#include "clients/client/signals.hpp"
#include "tm163x/model/display/show_options.hpp"

namespace tm163x::ctl {

waiter::waiter(daemon_proxy &daemon)
	: daemon_(daemon),
	  follower_(daemon, { .on_loss = [this](connection_state state) { on_loss(state); } }),
	  ends_(on_content_end(daemon.bus(), [this](const std::string &path, unsigned priority,
						    const std::string &reason) {
		  on_end(path, priority, reason);
	  }))
{
}

void waiter::on_end(const std::string &path, unsigned priority, const std::string &reason)
{
	if (!contents_.contains(path))
		return;

	awaited_content &content = contents_.at(path);

	if (content.is_shown && content.priority == priority && !content.end_reason)
		content.end_reason = reason;
}

void waiter::on_loss(connection_state state)
{
	if (state == connection_state::absent)
		for (auto &[path, content] : contents_)
			content.has_lost_daemon = true;
}

/// A call that blocks could not tell whether a Finished signal came before its reply or after.
void waiter::show(const std::string &display, const show_request &request)
{
	awaited_content &content = contents_[display_path(display)];
	call_result refusal;

	content = { show_options(request).integer("priority") };

	const bus_handle call = daemon_.start_call(bus_name, calls::show(display, request),
						   [&](const call_result &error) {
							   content.is_shown = true;
							   refusal = error;
						   });

	daemon_.loop().run_until([&] { return content.is_shown; });
	content.has_lost_daemon = false;

	const bool was_taken = !refusal || refusal->why == cause::offline;

	// Held content does not survive a restart.
	if (was_taken && !request.options.contains("hold"))
		content.survivor = content_at(display, content.priority);
	if (refusal)
		throw failure(*refusal);
}

/// What can change while the content is there is left out.
std::optional<content_info> waiter::content_at(const std::string &display, unsigned priority)
{
	for (content_info each : daemon_.display(display).contents) {
		if (const content_kind *kind = find_kind(each.kind); kind && kind->text_changes)
			each.text.clear();
		each.paused = false;
		if (each.priority == priority && each.kind != content_info::page)
			return each;
	}
	return std::nullopt;
}

bool waiter::survives_restart(const std::string &display, awaited_content &content)
{
	// Far more than systemd takes to start it again, even on a Pi Zero.
	constexpr auto longest_restart = 10s;
	const auto daemon_is_back = [this] {
		return follower_.state() != connection_state::absent;
	};

	if (!content.survivor || !daemon_.loop().run_until(daemon_is_back, longest_restart))
		return false;
	content.has_lost_daemon = false;
	if (content_at(display, content.priority) == content.survivor)
		return true;
	// It may have run out while the daemon was down, which the new one then announces.
	return daemon_.loop().run_until([&] { return content.end_reason.has_value(); }, 500ms);
}

std::string waiter::await_end(const std::string &display)
{
	awaited_content &content = contents_.at(display_path(display));

	for (;;) {
		daemon_.loop().run_until(
			[&] { return content.end_reason || content.has_lost_daemon; });
		if (content.end_reason)
			return *content.end_reason;
		if (!survives_restart(display, content))
			throw failure(cause::not_running,
				      "tm163xd stopped before the content ended; "
				      "see: systemctl status tm163xd");
	}
}

} // namespace tm163x::ctl
