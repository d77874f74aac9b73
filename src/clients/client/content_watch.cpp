// SPDX-License-Identifier: MIT

#include "clients/client/content_watch.hpp"

#include "clients/client/signals.hpp"
#include <cmath>

namespace tm163x {
namespace {

/// What can change while the content is there is left out.
std::optional<content_info> content_at(const display_state &display, unsigned priority)
{
	for (content_info each : display.contents) {
		if (const content_kind *kind = find_kind(each.kind); kind && kind->text_changes)
			each.text.clear();
		each.paused = false;
		if (each.priority == priority && each.kind != content_info::page)
			return each;
	}
	return std::nullopt;
}

} // namespace

content_watch::content_watch(daemon_proxy &daemon, const std::string &display,
			     const display_command &shown,
			     std::optional<milliseconds> longest_restart, callback on_end)
	: daemon_(daemon), display_{ display }, priority_(shown.priority),
	  kind_(shown.content.kind), value_(shown.content.value),
	  is_held_(shown.content.options.contains("hold")), longest_restart_(longest_restart),
	  on_end_(std::move(on_end)), owner_(daemon.bus(), bus_name, [this] { on_new_owner(); }),
	  lost_(daemon.loop(), [this] { end(std::nullopt); })
{
	ends_ = on_content_end(daemon.bus(), [this](const std::string &path, unsigned priority,
						    const std::string &reason) {
		if (stage_ != stage::waiting || priority != priority_ ||
		    path != display_path(display_.name))
			return;
		// We are still on the bus, so it is the daemon that is leaving.
		end(reason == "disconnected" ? std::nullopt : std::optional(reason));
	});
}

void content_watch::start()
{
	stage_ = stage::waiting;
	read_content([this](const std::optional<content_info> &found) { content_ = found; });
}

instant content_watch::expected_end() const
{
	if (kind_ != &kinds::timer || value_ == 0)
		return never;
	return monotonic_now() + std::chrono::seconds(std::llround(value_));
}

void content_watch::resume(instant expected)
{
	static constexpr auto longest_delay = 1min;

	stage_ = stage::waiting;
	read_content([this, expected](const std::optional<content_info> &found) {
		const instant now = monotonic_now();
		const bool has_just_run_out = expected <= now && expected > now - longest_delay;

		if (found && found->kind == kind_->name)
			content_ = found;
		else
			end(has_just_run_out ? "done" : "dismissed");
	});
}

void content_watch::on_new_owner()
{
	if (stage_ != stage::waiting)
		return;
	if (is_held_) {
		end(std::nullopt);
		return;
	}
	reading_.reset();
	lost_.set(owner_.is_absent() && longest_restart_ ? monotonic_now() + *longest_restart_
							 : never);
	// Otherwise the end of some later content would be taken for that of this one.
	read_content([this](const std::optional<content_info> &found) {
		// It may have run out while the daemon was down, which the new one then announces.
		if (!found || (content_ && found != content_))
			lost_.set(monotonic_now() + 500ms);
	});
}

void content_watch::read_content(
	const std::function<void(const std::optional<content_info> &)> &on_read)
{
	if (owner_.is_absent())
		return;
	display_.contents.clear();
	reading_ = daemon_.start_call(
		owner_.get(), calls::read_display(display_),
		[this, on_read](const call_result &) { on_read(content_at(display_, priority_)); });
}

void content_watch::end(std::optional<std::string> reason)
{
	const callback on_end = on_end_;

	stage_ = stage::ended;
	reason_ = std::move(reason);
	reading_.reset();
	lost_.set(never);
	if (on_end)
		on_end();
}

} // namespace tm163x
